create table files (
    name        varchar(255) primary key,
    client_name varchar(255) not null
);
