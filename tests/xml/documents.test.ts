import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { sqlite } from 'typebatis/sqlite';
import { folderOf, load, mapper, problemsOf, sqlOf, start } from './files.js';

const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n`;
const select = (text) => mapper(`\n<select id="a">select '${text}'</select>\n`);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const bytes = (text) => Buffer.from(text, 'latin1');

describe('files as people save them', () => {
  test.each([
    ['a byte-order mark', `\uFEFF${declared('UTF-8')}${select('书')}`, '书'],
    ['UTF-16LE', utf16(`\uFEFF${declared('UTF-16')}${select('书')}`), '书'],
    ['UTF-16BE', utf16(`\uFEFF${declared('UTF-16')}${select('书')}`).swap16(), '书'],
    ['UTF-16 with no mark', utf16(declared('UTF-16') + select('书')), '书'],
    ['UTF-16 that still declares UTF-8', utf16(`\uFEFF${declared('UTF-8')}${select('书')}`), '书'],
    ['UTF-8 that still declares UTF-16', declared('UTF-16') + select('书'), '书'],
    ['GBK', bytes(declared('GBK') + select('\xca\xe9')), '书'],
    ['ISO-8859-1', bytes(declared('ISO-8859-1') + select('caf\xe9')), 'café'],
    ['windows-1252', bytes(declared('windows-1252') + select('\x80')), '€'],
    ['CRLF', (declared('UTF-8') + select('x')).replaceAll('\n', '\r\n'), 'x'],
    ['a licence below the declaration', `${declared('UTF-8')}<!--\n Licence\n-->\n${select('x')}`, 'x'],
    ['a licence above the declaration', bytes(`<!-- Licence -->\n${declared('GBK')}${select('\xca\xe9')}`), '书'],
  ])('%s', async (_name, content, text) => {
    expect(sqlOf(await load({ 'a.xml': content }), 'shop.a')).toBe(`select '${text}'`);
  });

  test('bytes that the encoding does not have are refused with their line', async () => {
    expect(
      await problemsOf(load({ 'a.xml': bytes(select('caf\xe9')), 'b.xml': declared('EBCDIC-9') + select('') })),
    ).toEqual([
      expect.stringMatching(/^a.xml:2 This line is not valid UTF-8/),
      expect.stringMatching(/^b.xml:1 The encoding EBCDIC-9 is not supported/),
    ]);
  });

  test('a comment splits no word, and lines after it keep their numbers', async () => {
    expect(sqlOf(await load(`<select id="a">select 'a<!-- \n -->b'</select>`), 'a')).toBe("select 'ab'");
    const problems = await problemsOf(
      load('<select id="a">select\n<!-- 2\n3\n4 -->\n#{x,jdbcTyp=Y}\n<iff\n test="x"/></select>'),
    );
    expect(problems.map((problem) => problem.split(' ')[0]).sort()).toEqual(['shop.xml:5', 'shop.xml:6']);
  });
});

describe('malformed XML', () => {
  test.each([
    ['a bare <', '\n<select id="a">select 1 where a < b</select>', /^shop.xml:2 .*&lt;/],
    ['a bare &', '\n<select id="a"><if test="a && b">\n\n</if>;</select>', /^shop.xml:2 .*&amp;/],
    ['a bare & with no semicolon after it', '\n<select id="a">select a & 1\n\n</select>', /^shop.xml:2 .*&amp;/],
    ['an unclosed element', '<select id="a">\n<if test="a">\n</select>', /^shop.xml:3 .*<if> of line 2/],
  ])('%s is explained', async (_name, body, message) => {
    expect(await problemsOf(load(body))).toEqual([expect.stringMatching(message)]);
  });

  test('an empty file is refused', async () => {
    expect(await problemsOf(load({ 'a.xml': '' }))).toEqual([expect.stringMatching(/^a.xml:1 .*root element/)]);
  });
});

test('no DTD, entity or url is ever fetched', async () => {
  let connections = 0;
  const server = createServer((_request, response) => response.end()).on('connection', () => connections++);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  try {
    const url = `http://127.0.0.1:${(server.address() as { port: number }).port}/x`;
    const doctype = `<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "${url}" [<!ENTITY % p SYSTEM "${url}"> %p;]>`;
    expect(sqlOf(await load({ 'a.xml': doctype + select('x') }), 'a')).toBe("select 'x'");

    const local = pathToFileURL(join(folderOf({ 'note.txt': 'private' }), 'note.txt'));
    for (const entity of [`SYSTEM "${url}"`, `SYSTEM "${local}"`, '"text"']) {
      const file = `<!DOCTYPE mapper [<!ENTITY e ${entity}>]>${select('&e;')}`;
      expect(await problemsOf(load({ 'a.xml': file }))).toEqual([expect.stringMatching(/^a.xml:2 .*never read/)]);
    }

    const folder = folderOf({
      'c.xml': `<configuration><properties url="${url}"/><mappers><mapper url="${url}"/></mappers></configuration>`,
    });
    const fetched = expect.stringMatching(/nothing is fetched/i);
    expect(await problemsOf(start({ dataSource: sqlite(), configLocation: join(folder, 'c.xml') }))).toEqual([
      fetched,
      fetched,
    ]);
    expect(await problemsOf(start({ dataSource: sqlite(), mapperLocations: [url] }))).toEqual([fetched]);
    expect(connections).toBe(0);
  } finally {
    server.close();
  }
});

describe('limits', () => {
  const chain = (length, body) =>
    Array.from({ length }, (_, i) => `<sql id="f${i}">${body(`f${i + 1}`)}</sql>`).join('');
  const use = (length) =>
    `<sql id="f${length}">\${p}</sql><select id="a"><include refid="f0"><property name="p" value="1"/></include></select>`;

  test.each([
    ['a huge file', ' '.repeat(16 * 2 ** 20), /larger than 16 MiB/],
    ['deep nesting', `<select id="a">${'<if test="a">'.repeat(100_000)}`, /nested more than 200 deep/],
    [
      'a long chain of includes',
      chain(5000, (next) => `<include refid="${next}"/>`) + use(5000),
      /nested more than 200 deep/,
    ],
    [
      'includes that double',
      chain(60, (next) => `<include refid="${next}"/>`.repeat(2)) + use(60),
      /more than 50000 nodes/,
    ],
    [
      'properties that double',
      chain(60, (next) => `<include refid="${next}"><property name="p" value="\${p}\${p}"/></include>`) + use(60),
      /more than 4000000 characters/,
    ],
    [
      'an include cycle',
      '<sql id="x"><include refid="y"/></sql><sql id="y"><include refid="x"/></sql><select id="a"><include refid="x"/></select>',
      /cycle: shop.x -> shop.y -> shop.x/,
    ],
  ])('%s is refused', async (_name, body, message) => {
    expect(await problemsOf(load(body))).toContainEqual(expect.stringMatching(message));
  });

  test('many statements cannot add up past the limit of a file', async () => {
    const selects = Array.from(
      { length: 20 },
      (_, i) =>
        `<select id="s${i}"><include refid="f0"><property name="p" value="${'x'.repeat(3900)}"/></include></select>`,
    ).join('');
    const body = `<sql id="f0">${'${p}'.repeat(1000)}<include refid="gone"/></sql>${selects}`;
    expect(await problemsOf(load(body))).toContain(
      'shop.xml The includes of this file expand to more than 64000000 characters.',
    );
  });
});

describe('mapperLocations', () => {
  test('takes files, folders, globs and URLs, and reads a file that several match once', async () => {
    const folder = folderOf({
      'a.xml': mapper('<select id="a">select 1</select>'),
      'deep/b.xml': mapper('<select id="b">select 2</select>'),
      'beans.xml': '<beans/>',
    });
    const mapperLocations = [folder, join(folder, '**/*.xml'), pathToFileURL(join(folder, 'a.xml'))];
    const factory = await start({ dataSource: sqlite(), mapperLocations });
    expect([sqlOf(factory, 'a'), sqlOf(factory, 'b')]).toEqual(['select 1', 'select 2']);
  });

  test('an entry that matches no mapper is an error', async () => {
    const folder = folderOf({ 'beans.xml': '<beans/>', 'typo/a.xml': '<maper namespace="a"/>' });
    const mapperLocations = ['*Mapper.xml', 'bea*.xml', 'beans.xml', 'typo'].map((name) => join(folder, name));
    expect(await problemsOf(start({ dataSource: sqlite(), mapperLocations }))).toEqual([
      expect.stringMatching(/no mapper file matches .*\*Mapper.xml/),
      expect.stringMatching(/no mapper file matches .*bea\*.xml/),
      'beans.xml:1 The root of a mapper file is <mapper>, not <beans>.',
      'a.xml:1 The root of a mapper file is <mapper>, not <maper>.',
    ]);
  });
});
