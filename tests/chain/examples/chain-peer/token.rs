//! Runs the token example from an empty chain, with messages that another sandbox can replay.

use serde_json::{Map as JsonMap, Value as Json, json};
use tolk_chain_tests::{Announce, Overspend, Poke, Probe, ProbeStorage, Refuse, Relay, Take};
use tolk_examples::{Credit, Mint, TokenMinter, TokenWallet, Transfer, minter_of};
use tolk_runtime::prelude::*;

use crate::Result;

const FEE: Coins = Coins::from_nano(50_000_000);

struct Story {
    chain: Sandbox,
    steps: Vec<(&'static str, Trace)>,
    minter: TokenMinter,
    alice: Address,
}

impl Story {
    fn run() -> Result<Self> {
        let mut source = Sandbox::new();
        let [admin, alice, bob] = ["admin", "alice", "bob"].map(|it| source.wallet(it).address());
        let minter = minter_of(admin)?;
        let mut story = Self {
            chain: Sandbox::new(),
            steps: Vec::new(),
            minter: minter.clone(),
            alice,
        };
        for person in [admin, alice, bob].map(|address| source.account(address)) {
            let (code, data) = person.code().zip(person.data()).ok_or("no wallet")?;
            let deploy = Message::new(person.address()).state_init(code.clone(), data.clone());
            story.send("a person's wallet", admin, deploy.value(Coins::ONE))?;
        }
        let mint = |to| {
            let amount = Coins::from_whole(100);
            minter.message(Mint { to, amount }).map(|it| it.value(FEE))
        };
        story.send("deploy", admin, minter.deploy()?.value(FEE))?;
        story.send("mint", admin, mint(alice)?)?;
        story.send("a stranger's mint", bob, mint(bob)?)?;
        story.transfers(bob)?;
        story.probe()?;
        Ok(story)
    }

    fn transfers(&mut self, bob: Address) -> Result<()> {
        let alice = self.alice;
        let wallet = TokenWallet::at(self.chain.get(self.minter.wallet_address(alice))?);
        for (name, sender, amount, value) in [
            ("the first transfer", alice, 30, FEE),
            ("another transfer", alice, 1, FEE),
            ("an overdraft", alice, 70, FEE),
            ("a stranger's transfer", bob, 1, FEE),
            ("too little value", alice, 1, Coins::from_nano(10_000_000)),
            ("out of gas", alice, 1, Coins::from_nano(100_000)),
            ("no gas", alice, 1, Coins::from_nano(1)),
        ] {
            let (to, amount) = (bob, Coins::from_whole(amount));
            self.send(
                name,
                sender,
                wallet.message(Transfer { to, amount })?.value(value),
            )?;
        }
        let forged = Credit {
            amount: Coins::ONE,
            from: Some(bob),
            refund_to: bob,
        };
        self.send("a forged credit", bob, wallet.message(forged)?.value(FEE))
    }

    /// The paths of a transaction that the token does not take.
    fn probe(&mut self) -> Result<()> {
        let (count, bounces, alice) = (0, 0, self.alice);
        let probe = Probe::from_storage(&ProbeStorage { count, bounces })?;
        self.send(
            "a payment",
            alice,
            Message::transfer(probe.address(), Coins::ONE),
        )?;
        let deploy = self.chain.send_external(probe.external(Poke { count })?)?;
        self.steps.push(("an external deployment", deploy));
        let relay = Relay {
            first: probe.address(),
            second: Address::new(-1, [7; 32]),
            body: Refuse {}.to_cell()?,
        };
        for (name, message) in [
            ("a negative store", probe.message(Take { amount: 2 })?),
            ("a failed action", probe.message(Overspend {})?),
            ("an event", probe.message(Announce { number: 1 })?),
            ("two bounces", probe.message(relay)?),
        ] {
            self.send(name, alice, message.value(FEE))?;
        }
        Ok(())
    }

    /// A day passes before each message, so that storage costs something.
    fn send(&mut self, name: &'static str, sender: Address, message: Message) -> Result<()> {
        self.chain.advance(86_400);
        self.steps
            .push((name, self.chain.send_as(sender, message)?));
        Ok(())
    }
}

pub(crate) fn transactions() -> Result<Json> {
    let Story {
        chain,
        steps,
        minter,
        ..
    } = Story::run()?;
    let mut balances = JsonMap::new();
    let mut replay = Vec::new();
    for (name, trace) in steps {
        let transactions = trace.transactions();
        for address in transactions.iter().map(Transaction::address) {
            let balance = chain.balance(address).nano().to_string();
            balances.insert(address.to_raw(), balance.into());
        }
        replay.push(json!({
            "name": name,
            "now": transactions[0].now(),
            "message": transactions[0].incoming().map(|it| it.cell().to_base64()),
            "transactions": Vec::from_iter(transactions.iter().map(|it| it.cell().to_base64())),
        }));
    }
    Ok(json!({ "steps": replay, "balances": balances, "minter": minter.address().to_raw() }))
}
