import * as z from 'zod';
import { Format } from '../domain/book.js';

const name = z.string().regex(/^[^\0]{1,200}$/, 'expected 1 to 200 characters');
const count = z.int32().nonnegative();

export const idSchema = z.coerce.number().pipe(z.int32().positive());

export const searchSchema = z.strictObject({
  text: name.optional(),
  format: z.enum(Format).optional(),
  maxPriceCents: z.coerce.number().pipe(count).optional(),
  inStock: z.stringbool().optional(),
  page: idSchema.default(1),
  size: z.coerce.number().int().min(1).max(100).default(20),
  sort: z
    .string()
    .regex(/^(title|author|price)( asc| desc)?$/)
    .optional(),
});

export const bookSchema = z.strictObject({
  isbn: z.string().regex(/^\d{13}$/),
  title: name,
  author: name,
  priceCents: count,
  stock: count,
  format: z.enum(Format),
  details: z.strictObject({ pages: count, tags: z.array(name) }),
});

export const basketSchema = z.strictObject({
  customer: name,
  items: z
    .array(z.strictObject({ bookId: z.int32().positive(), quantity: z.int32().positive() }))
    .min(1)
    .max(100)
    .refine((items) => new Set(items.map(({ bookId }) => bookId)).size === items.length, 'list each book once'),
});
