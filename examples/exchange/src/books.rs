//! The SQLite database, and the balances in it.
//!
//! Each change of money is one database transaction, so the service can be killed at any moment.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, ensure};
use rusqlite::types::{FromSql, ToSql};
use rusqlite::{Connection, OptionalExtension};
use tolk_runtime::prelude::*;

/// The name of the chain's own coins. A jetton goes by its minter's address.
pub const COINS: &str = "coins";

#[derive(Clone)]
pub struct Books(Arc<Mutex<Connection>>);

impl Books {
    /// Opens the books of `wallet`, and refuses those of another.
    pub fn open(path: &Path, wallet: Address) -> Result<Self> {
        let connection = Connection::open(path)?;
        connection.execute_batch(include_str!("schema.sql"))?;
        let books = Self(Arc::new(Mutex::new(connection)));
        books.atomically(|db| {
            let known: Option<String> = progress(db, "wallet")?;
            let wallet = wallet.to_string();
            ensure!(
                known.is_none_or(|it| it == wallet),
                "the books are another wallet's"
            );
            set_progress(db, "wallet", wallet)
        })?;
        Ok(books)
    }

    /// Keeps all that `work` wrote, or none of it.
    pub fn atomically<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let mut connection = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let transaction = connection.transaction()?;
        let result = work(&transaction)?;
        transaction.commit()?;
        Ok(result)
    }
}

pub fn progress<T: FromSql>(db: &Connection, name: &str) -> Result<Option<T>> {
    let sql = "SELECT value FROM progress WHERE name = ?";
    Ok(db.query_row(sql, [name], |row| row.get(0)).optional()?)
}

pub fn set_progress(db: &Connection, name: &str, value: impl ToSql) -> Result<()> {
    db.execute("REPLACE INTO progress VALUES (?, ?)", (name, value))?;
    Ok(())
}

pub fn balances(db: &Connection, user: &str) -> Result<BTreeMap<String, Coins>> {
    let mut query = db.prepare("SELECT asset, amount FROM balances WHERE user = ?")?;
    let rows = query.query_and_then([user], |row| {
        Ok((row.get(0)?, Coins::parse_nano(&row.get::<_, String>(1)?)?))
    })?;
    rows.collect()
}

pub fn credit(db: &Connection, user: &str, asset: &str, amount: Coins) -> Result<()> {
    let sum = balance(db, user, asset)?.checked_add(amount);
    set_balance(db, user, asset, sum.context("the balance overflows")?)
}

/// Whether the user had as much.
pub fn debit(db: &Connection, user: &str, asset: &str, amount: Coins) -> Result<bool> {
    match balance(db, user, asset)?.checked_sub(amount) {
        Some(rest) => set_balance(db, user, asset, rest).map(|()| true),
        None => Ok(false),
    }
}

/// An amount as the tables hold it.
pub fn units(amount: Coins) -> String {
    amount.nano().to_string()
}

fn balance(db: &Connection, user: &str, asset: &str) -> Result<Coins> {
    Ok(balances(db, user)?.remove(asset).unwrap_or(Coins::ZERO))
}

fn set_balance(db: &Connection, user: &str, asset: &str, amount: Coins) -> Result<()> {
    db.execute(
        "REPLACE INTO balances VALUES (?, ?, ?)",
        (user, asset, units(amount)),
    )?;
    Ok(())
}
