//! Signs users in with TON Connect.

use std::time::{SystemTime, UNIX_EPOCH};

use anyhow::{Result, anyhow};
use rusqlite::{Connection, OptionalExtension};
use tolk_runtime::wallet::{ProofError, ProofVerifier, TonProof};

const PAYLOAD_SECONDS: u32 = 15 * 60;
const SESSION_SECONDS: u32 = 24 * 60 * 60;

pub struct User {
    pub address: String,
    /// The comment that makes a deposit this user's.
    pub memo: String,
}

/// A payload for one sign-in.
pub fn issue_payload(db: &Connection) -> Result<String> {
    let (payload, now) = (random_hex::<16>()?, now()?);
    db.execute("DELETE FROM payloads WHERE expires < ?", [now])?;
    db.execute(
        "INSERT INTO payloads VALUES (?, ?)",
        (&payload, now + PAYLOAD_SECONDS),
    )?;
    Ok(payload)
}

/// A session's token, or why there is none.
pub fn sign_in(
    db: &Connection,
    verifier: &ProofVerifier,
    proof: &TonProof,
) -> Result<Result<String, ProofError>> {
    // Deleting the payload is what makes a proof work only once.
    let sql = "DELETE FROM payloads WHERE payload = ? AND expires >= ?";
    if db.execute(sql, (proof.payload(), now()?))? == 0 {
        return Ok(Err(ProofError::WrongPayload));
    }
    let address = match verifier.verify(proof, proof.payload()) {
        Ok(address) => address.to_string(),
        Err(refusal) => return Ok(Err(refusal)),
    };
    let sql = "INSERT INTO users VALUES (?, ?) ON CONFLICT (address) DO NOTHING";
    db.execute(sql, (&address, random_hex::<8>()?))?;
    let (token, expires) = (random_hex::<32>()?, now()? + SESSION_SECONDS);
    db.execute(
        "INSERT INTO sessions VALUES (?, ?, ?)",
        (&token, address, expires),
    )?;
    Ok(Ok(token))
}

pub fn with_token(db: &Connection, token: &str) -> Result<Option<User>> {
    let sql = "SELECT address, memo FROM sessions JOIN users ON user = address
               WHERE token = ? AND expires >= ?";
    let found = db.query_row(sql, (token, now()?), |row| row.try_into());
    Ok(found
        .optional()?
        .map(|(address, memo)| User { address, memo }))
}

pub fn address_with_memo(db: &Connection, memo: &str) -> Result<Option<String>> {
    let sql = "SELECT address FROM users WHERE memo = ?";
    Ok(db.query_row(sql, [memo], |row| row.get(0)).optional()?)
}

pub fn now() -> Result<u32> {
    Ok(SystemTime::now()
        .duration_since(UNIX_EPOCH)?
        .as_secs()
        .try_into()?)
}

fn random_hex<const BYTES: usize>() -> Result<String> {
    let mut bytes = [0; BYTES];
    getrandom::fill(&mut bytes).map_err(|error| anyhow!("no randomness: {error}"))?;
    Ok(hex::encode(bytes))
}
