-- Stands for the tables of a program that was there before Keelson.

create type material as enum ('oak', 'beech', 'ash', 'steel');

create table supplier (
  id int generated always as identity primary key,
  name text not null unique,
  city text
);

create table product (
  id int generated always as identity primary key,
  name text not null,
  supplier_id int not null references supplier,
  material material not null,
  cost numeric(10, 2) not null,
  in_stock int not null default 0 check (in_stock >= 0)
);

comment on column product.in_stock is 'Pieces in the hall, without those that are reserved.';

insert into supplier (name, city) values
  ('Hillside Sawmill', 'Freiburg'),
  ('North Joinery', 'Kiel'),
  ('River Metalworks', 'Essen');

insert into product (name, supplier_id, material, cost, in_stock) values
  ('Oak table', 1, 'oak', 640, 14),
  ('Oak sideboard', 1, 'oak', 410, 6),
  ('Bistro chair', 2, 'beech', 38.50, 420),
  ('Bar stool', 2, 'beech', 24.90, 180),
  ('Garden bench', 2, 'ash', 115, 32),
  ('Writing desk', 1, 'ash', 275, 0),
  ('Wall shelf', 3, 'steel', 96, 75),
  ('Coat stand', 3, 'steel', 31.20, 58);
