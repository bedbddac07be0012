-- Posts from before this migration count as published when it ran.
alter table posts add column published_at timestamp with time zone default current_timestamp not null;
