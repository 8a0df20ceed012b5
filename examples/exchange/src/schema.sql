-- Amounts are text, in the asset's smallest units: they have up to 120 bits.
-- An asset is `coins`, or the address of a jetton's minter.

-- `wallet`, `cursor` and `last_transfer`.
CREATE TABLE IF NOT EXISTS progress (name TEXT PRIMARY KEY, value NOT NULL);

CREATE TABLE IF NOT EXISTS payloads (payload TEXT PRIMARY KEY, expires INTEGER NOT NULL);
CREATE TABLE IF NOT EXISTS users (address TEXT PRIMARY KEY, memo TEXT NOT NULL UNIQUE);
CREATE TABLE IF NOT EXISTS sessions (
    token TEXT PRIMARY KEY,
    user TEXT NOT NULL,
    expires INTEGER NOT NULL
);

CREATE TABLE IF NOT EXISTS balances (
    user TEXT NOT NULL,
    asset TEXT NOT NULL,
    amount TEXT NOT NULL,
    PRIMARY KEY (user, asset)
);

-- A deposit whose comment is nobody's memo has no user, and waits here for a person to claim it.
CREATE TABLE IF NOT EXISTS deposits (
    id TEXT PRIMARY KEY,
    user TEXT,
    asset TEXT NOT NULL,
    amount TEXT NOT NULL,
    sender TEXT,
    comment TEXT
);

-- A payout is `open` until it is `paid` or `refunded`. Its transfer is stored before it is sent.
CREATE TABLE IF NOT EXISTS payouts (
    number INTEGER PRIMARY KEY,
    user TEXT NOT NULL,
    request TEXT NOT NULL,
    asset TEXT NOT NULL,
    amount TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'open',
    transfer BLOB,
    UNIQUE (user, request)
);
CREATE INDEX IF NOT EXISTS open_payouts ON payouts (number) WHERE state = 'open';
