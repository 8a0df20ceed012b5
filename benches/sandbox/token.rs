//! The work that is measured. It uses only what the first release had, so that it builds there too.

use tolk_examples::{Mint, TokenMinter, minter_of};
use tolk_runtime::prelude::*;

pub struct Token {
    pub chain: Sandbox,
    pub minter: TokenMinter,
    pub admin: Address,
}

impl Token {
    /// A minter, and its admin's wallet with some tokens.
    pub fn deployed() -> Self {
        let mut chain = Sandbox::new();
        let admin = chain.wallet("admin");
        let minter = minter_of(admin.address()).unwrap();
        let deploy = minter.deploy().unwrap().value(Coins::ONE);
        assert!(chain.send(&admin, deploy).unwrap().succeeded());
        let admin = admin.address();
        let mut token = Self {
            chain,
            minter,
            admin,
        };
        token.mint();
        token
    }

    /// Three transactions: the minter's, the token wallet's, and the refund.
    pub fn mint(&mut self) -> Trace {
        let (to, amount) = (self.admin, Coins::ONE);
        let mint = self.minter.message(Mint { to, amount }).unwrap();
        let fee = Coins::from_nano(50_000_000);
        let trace = self.chain.send_as(to, mint.value(fee)).unwrap();
        assert!(trace.succeeded() && trace.transactions().len() == 3);
        trace
    }
}
