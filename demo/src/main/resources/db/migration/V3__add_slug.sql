alter table posts add column slug varchar;
-- The rule unique gives the message. Only the index can refuse the second of two requests that arrive together.
create unique index posts_slug on posts (slug);
