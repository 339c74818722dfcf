-- The key is neither end.
CREATE TABLE calls (id int PRIMARY KEY, src text NOT NULL, dst text NOT NULL, ts timestamptz NOT NULL, note text);
CREATE TABLE pings (id int PRIMARY KEY, src int NOT NULL, dst int NOT NULL);
CREATE TABLE visits (id int PRIMARY KEY, src uuid, dst uuid, ts timestamp(6));
CREATE TABLE ledger (id int PRIMARY KEY, src numeric(12) NOT NULL, dst numeric NOT NULL, count numeric(8,2) NOT NULL, ts date NOT NULL);
CREATE TABLE mails (id int PRIMARY KEY, src text NOT NULL, dst text[] NOT NULL, seen boolean NOT NULL);
ALTER TABLE mails ALTER dst SET STORAGE EXTERNAL;
CREATE TABLE rooms (id int PRIMARY KEY, src bigint NOT NULL, dst bigint[] NOT NULL);
ALTER TABLE rooms ALTER dst SET STORAGE EXTERNAL;
CREATE TABLE shares (id int PRIMARY KEY, src uuid NOT NULL, dst uuid[] NOT NULL);
ALTER TABLE shares ALTER dst SET STORAGE EXTERNAL;
CREATE TABLE payouts (id int PRIMARY KEY, src numeric(6) NOT NULL, dst numeric(6)[] NOT NULL);
-- The key is one end.
CREATE TABLE staff (src int PRIMARY KEY, dst int NOT NULL, name text NOT NULL);
CREATE TABLE parents (src int PRIMARY KEY, dst int NOT NULL);
-- The key is both ends.
CREATE TABLE follows (src int, dst int, PRIMARY KEY (src, dst));
CREATE TABLE friends (src int, dst int, ts timestamp(3) NOT NULL, PRIMARY KEY (src, dst));
CREATE TABLE counters (src text, dst text, count int NOT NULL, ts timestamptz NOT NULL, PRIMARY KEY (src, dst));
CREATE TABLE tallies (src text, dst text, count int NOT NULL, PRIMARY KEY (src, dst));
CREATE TABLE nullable (src text, dst text, count int, ts date, PRIMARY KEY (src, dst));
CREATE TABLE defaults (src text, dst text, count int NOT NULL DEFAULT 1, PRIMARY KEY (src, dst));
CREATE TABLE stamped (src text, dst text, ts timestamptz NOT NULL DEFAULT now(), PRIMARY KEY (src, dst));
CREATE TABLE emptied (src text, dst text, PRIMARY KEY (src, dst));

INSERT INTO calls VALUES (1, 'ann', 'bo', '2024-01-31 09:30:00.25+01', NULL);
