create table if not exists book (
  id integer auto_increment primary key,
  isbn char(13) not null unique,
  title varchar(200) not null,
  author varchar(200) not null,
  price_cents integer not null,
  stock integer not null check (stock >= 0),
  format varchar(20) not null,
  details json not null
) default charset utf8mb4;

create table if not exists orders (
  id integer auto_increment primary key,
  customer varchar(200) not null,
  placed_at datetime(3) not null
) default charset utf8mb4;

create table if not exists order_line (
  order_id integer not null,
  book_id integer not null,
  quantity integer not null,
  price_cents integer not null,
  primary key (order_id, book_id),
  foreign key (order_id) references orders (id),
  foreign key (book_id) references book (id)
);

insert into book (isbn, title, author, price_cents, stock, format, details) values
  ('9780000000019', 'Emma', 'Jane Austen', 899, 10, 'Paperback', '{"pages": 474, "tags": ["romance"]}'),
  ('9780000000026', 'Persuasion', 'Jane Austen', 1999, 3, 'Hardcover', '{"pages": 272, "tags": ["romance"]}'),
  ('9780000000033', 'Dracula', 'Bram Stoker', 799, 0, 'Paperback', '{"pages": 418, "tags": ["horror"]}')
on duplicate key update id = id;
