import { createHash } from 'node:crypto';

/**
 * The ledger of one database is one hash, so it is evicted whole and lives on one node of a cluster:
 *
 * - `history`: the server's replication id. A restart or a promotion changes it, so a hash that has another one may
 *   have missed writes, and is thrown away.
 * - `epoch`, `born`, `clock`
 * - `v:<tag>`: the clock at the tag's latest release
 * - `h:<tag>`: its holds, as JSON from writer to deadline
 *
 * The holds of a lost ledger may belong to writers that have yet to commit. So where there is any sign of an earlier
 * epoch, the empty tag, which every inspection includes, is held for one lease.
 *
 * ARGV: the action, the epoch that the caller last saw, the lease, the writer, the tags.
 * The reply: epoch, clock, and the latest release or -1 for a hold.
 */
export const LEDGER_SCRIPT = `
local key, action, known, lease, writer = KEYS[1], ARGV[1], ARGV[2], tonumber(ARGV[3]), ARGV[4]
local info = redis.call('INFO', 'replication')
if not string.find(info, 'role:master', 1, true) then return redis.error_reply('READONLY This server is a replica.') end
local history = string.match(info, 'master_replid:(%x+)')
if not history then return redis.error_reply('ERR INFO shows no master_replid, so a restart could not be noticed.') end
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

local stored, epoch, born, clock, guarded = unpack(redis.call('HMGET', key, 'history', 'epoch', 'born', 'clock', 'guarded'))
if stored ~= history then
  epoch, born, clock, guarded = history .. '.' .. time[1] .. '.' .. time[2], now, 0, false
  redis.call('DEL', key)
  redis.call('HSET', key, 'history', history, 'epoch', epoch, 'born', born, 'clock', clock)
end
if not guarded and ((stored and stored ~= history) or (known ~= '' and known ~= epoch)) then
  redis.call('HSET', key, 'guarded', 1, 'h:', cjson.encode({ lost = born + lease }))
end

local function liveHolds(text)
  local holds = text and cjson.decode(text) or {}
  for holder, deadline in pairs(holds) do
    if deadline <= now then holds[holder] = nil end
  end
  return holds
end

local changed = 0
if action == 'inspect' then
  for i = 4, #ARGV do
    local tag = i == 4 and '' or ARGV[i]
    local version, holds = unpack(redis.call('HMGET', key, 'v:' .. tag, 'h:' .. tag))
    if holds then
      if next(liveHolds(holds)) then return { epoch, tonumber(clock), -1 } end
      clock = redis.call('HINCRBY', key, 'clock', 1)
      version = clock
      redis.call('HSET', key, 'v:' .. tag, version)
      redis.call('HDEL', key, 'h:' .. tag)
    end
    changed = math.max(changed, tonumber(version or 0))
  end
else
  if action == 'release' then clock = redis.call('HINCRBY', key, 'clock', 1) end
  for i = 5, #ARGV do
    local tag = ARGV[i]
    local holds = liveHolds(redis.call('HGET', key, 'h:' .. tag))
    if action == 'release' then
      holds[writer] = nil
      redis.call('HSET', key, 'v:' .. tag, clock)
    else
      holds[writer] = now + lease
    end
    if next(holds) then redis.call('HSET', key, 'h:' .. tag, cjson.encode(holds))
    else redis.call('HDEL', key, 'h:' .. tag) end
  end
end
return { epoch, tonumber(clock), changed }
`;

export const LEDGER_SCRIPT_SHA: string = createHash('sha1').update(LEDGER_SCRIPT).digest('hex');
