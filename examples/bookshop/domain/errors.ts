export class NotFoundError extends Error {}

export class OutOfStockError extends Error {}
