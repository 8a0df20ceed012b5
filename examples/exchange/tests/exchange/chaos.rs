//! A thousand deposits and payouts through a bad server, while the service is killed at random.
//!
//! The seed, `EXCHANGE_SEED`, decides the orders, the faults and the crashes. Where each fault and
//! crash falls also depends on timing.

use std::collections::BTreeMap;
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use fastrand::Rng;
use serde_json::{Value as Json, json};
use tolk_chain_tests::jetton::{issue, transfer, wallet_of};
use tolk_chain_tests::loopback::Server;
use tolk_chain_tests::wallets::wallet;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::SharedSandbox;
use tolk_runtime::standards::ForwardPayload;
use tolk_runtime::standards::jetton::{JettonMinter, TransferNotification};

use crate::service::{MNEMONIC, Service, wait_until};

const ORDERS: usize = 1_000;
const FAULT_PERCENT: u32 = 15;

/// How many payouts may wait, so that crashes fall among them and not before them all.
const BACKLOG: usize = 3;

/// An amount of coins and one of the jetton, in their smallest units.
type Amounts = [u64; 2];
const COINS: usize = 0;
const JETTON: usize = 1;

struct User {
    address: Address,
    token: String,
    memo: String,
    deposited: Amounts,
}

struct Payout {
    user: usize,
    asset: usize,
    amount: u64,
    request: Json,
}

struct World<'a> {
    random: Rng,
    chain: SharedSandbox,
    service: &'a Service,
    exchange: Address,
    rich: TestWallet,
    listed: JettonMinter,
    unlisted: JettonMinter,
    users: Vec<User>,
    deposits: usize,
    payouts: Vec<Payout>,
}

#[test]
fn the_books_equal_the_chain_whatever_fails() {
    let seed = std::env::var("EXCHANGE_SEED").map_or(1, |text| text.parse().unwrap());
    let chain = Sandbox::mainnet().into_shared();
    let rich = chain.lock().wallet("rich");
    let [listed, unlisted] = ["USD", "FAKE"].map(|name| issue(&mut chain.lock(), &rich, name));
    let key = SecretKey::from_bip39(MNEMONIC).unwrap();
    let exchange = Wallet::new(WalletVersion::V5R1, key).address();
    let fees = Message::transfer(exchange, Coins::from_whole(100));
    chain.lock().send(&rich, fees).unwrap();

    let server = Server::serve(chain.clone());
    server.chain().seconds_per_request = 2;
    server.misbehave(seed, FAULT_PERCENT);
    let folder = tempfile::tempdir().unwrap();
    let database = folder.path().join("books.sqlite");
    let (url, jetton) = (server.url(), listed.address().to_string());
    let flags = [
        ["--toncenter", &url],
        ["--database", database.to_str().unwrap()],
        ["--jetton", &jetton],
        ["--poll-ms", "5"],
        ["--timeout-ms", "300"],
    ];
    let service = &Service::start(&[flags.as_flattened(), &["--bip39"]].concat());
    let (random, users, payouts) = (Rng::with_seed(seed), Vec::new(), Vec::new());
    let mut world = World {
        random,
        chain,
        service,
        exchange,
        rich,
        listed,
        unlisted,
        users,
        deposits: 0,
        payouts,
    };
    // The jetton refuses to pay the last, so that one is refunded.
    for (key, workchain) in [(1, 0), (2, 0), (3, 0), (4, 0), (5, -1)] {
        world.sign_in(&wallet(WalletVersion::V4R2, key).in_workchain(workchain));
    }

    let crashes = thread::scope(|scope| {
        let (crash_after, delays) = mpsc::channel();
        let crash = |&delay: &Duration| {
            thread::sleep(delay);
            service.crash();
        };
        let killer = scope.spawn(move || delays.into_iter().inspect(crash).count());
        while world.deposits + world.payouts.len() < ORDERS {
            match world.random.u8(..20) {
                0 => crash_after
                    .send(Duration::from_millis(world.random.u64(..200)))
                    .unwrap(),
                1..4 => world.forge(),
                4..12 => world.deposit(),
                _ => world.ask_for_payout(),
            }
        }
        drop(crash_after);
        killer.join().unwrap()
    });
    world.settle();
    let faults = server.recover();
    println!(
        "{} deposits, {} payouts, {crashes} crashes, {faults:?}",
        world.deposits,
        world.payouts.len()
    );
    assert!(crashes > 20 && world.payouts.len() > ORDERS / 4);
    assert!(
        ["429", "silence", "stale", "cut"]
            .iter()
            .all(|kind| faults.contains_key(kind))
    );
    world.audit(&server);
}

impl World<'_> {
    fn sign_in(&mut self, wallet: &Wallet) {
        let address = wallet.address();
        // Or its storage fees would have it deleted, with its history.
        self.send(Message::transfer(address, Coins::from_whole(10)));
        let payload = self.service.post("/sign-in/payload", "", json!({}));
        let now = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap()
            .as_secs() as u32;
        let proof = wallet.prove("localhost:3000", &text(&payload["payload"]), now);
        let token = text(&self.service.post("/sign-in", "", json!(proof.unwrap()))["token"]);
        let memo = text(&self.service.account(&token)["memo"]);
        self.users.push(User {
            address,
            token,
            memo,
            deposited: [0; 2],
        });
    }

    fn send(&self, message: Message) {
        self.chain.lock().send(&self.rich, message).unwrap();
    }

    fn send_jettons(&self, minter: &JettonMinter, amount: u64, memo: &str) {
        let from = wallet_of(&self.chain.lock(), minter, self.rich.address());
        let body = transfer(
            amount,
            self.exchange,
            ForwardPayload::comment(memo).unwrap(),
        );
        self.send(from.message(body).unwrap().value("0.05".parse().unwrap()));
    }

    /// There are few amounts, so that many orders look alike.
    fn draw(&mut self) -> (usize, usize, u64) {
        let (user, asset) = (
            self.random.usize(..self.users.len()),
            self.random.usize(..2),
        );
        (
            user,
            asset,
            self.random.u64(1..4) * [100_000_000, 100][asset],
        )
    }

    fn deposit(&mut self) {
        let (user, asset, amount) = self.draw();
        let memo = &self.users[user].memo;
        match asset {
            COINS => self.send(
                Message::transfer(self.exchange, Coins::from_nano(amount))
                    .comment(memo)
                    .unwrap(),
            ),
            _ => self.send_jettons(&self.listed, amount, memo),
        }
        self.users[user].deposited[asset] += amount;
        self.deposits += 1;
    }

    fn forge(&mut self) {
        let (user, _, _) = self.draw();
        let memo = &self.users[user].memo;
        if self.random.bool() {
            return self.send_jettons(&self.unlisted, 100, memo);
        }
        let notification = TransferNotification {
            query_id: 0,
            amount: Coins::from_nano(100),
            sender: Some(self.rich.address()),
            forward_payload: ForwardPayload::comment(memo).unwrap(),
        };
        let message = Message::transfer(self.exchange, "0.01".parse().unwrap());
        self.send(message.body(notification.to_cell().unwrap()));
    }

    fn ask_for_payout(&mut self) {
        if let Some(earlier) = self.payouts.iter().nth_back(BACKLOG) {
            wait_until(|| self.state(earlier) != "open");
        }
        let (user, asset, amount) = self.draw();
        let (id, name) = (self.payouts.len().to_string(), self.asset_name(asset));
        let request = json!({ "id": id, "asset": name, "amount": amount.to_string() });
        match self
            .service
            .call("/payouts", &self.users[user].token, Some(request.clone()))
        {
            (200, _) => self.payouts.push(Payout {
                user,
                asset,
                amount,
                request,
            }),
            (status, reply) => assert_eq!(status, 409, "{reply}"),
        }
    }

    fn asset_name(&self, asset: usize) -> String {
        match asset {
            COINS => "coins".to_owned(),
            _ => self.listed.address().to_string(),
        }
    }

    fn state(&self, payout: &Payout) -> String {
        let token = &self.users[payout.user].token;
        text(&self.service.post("/payouts", token, payout.request.clone())["state"])
    }

    fn balances(&self, user: &User) -> Amounts {
        let balances = &self.service.account(&user.token)["balances"];
        [COINS, JETTON].map(|asset| {
            balances[self.asset_name(asset)]
                .as_str()
                .unwrap_or("0")
                .parse()
                .unwrap()
        })
    }

    /// Both queues go in order, so each is done when its last is.
    fn settle(&mut self) {
        wait_until(|| self.state(self.payouts.last().unwrap()) != "open");
        self.sign_in(&wallet(WalletVersion::V4R2, 9));
        let last = self.users.last_mut().unwrap();
        last.deposited[JETTON] = 1;
        let last = self.users.last().unwrap();
        self.send_jettons(&self.listed, 1, &last.memo);
        wait_until(|| self.balances(last)[JETTON] > 0);
    }

    /// Reads the chain's own transactions, and not through the code under test.
    fn audit(&self, server: &Server) {
        let mut owed_jettons = 0;
        for (index, user) in self.users.iter().enumerate() {
            let mut received = BTreeMap::<_, usize>::new();
            for transaction in server.history(user.address) {
                let message = transaction.incoming().unwrap();
                let payment = match message.decode::<TransferNotification>() {
                    Some(notification) => (JETTON, notification.amount.nano() as u64),
                    None if message.source() == Some(self.exchange) => {
                        (COINS, message.value().nano() as u64)
                    }
                    None => continue,
                };
                *received.entry(payment).or_default() += 1;
            }
            let (mut expected, mut balances) = (BTreeMap::new(), user.deposited);
            for payout in self.payouts.iter().filter(|it| it.user == index) {
                let is_payable = payout.asset == COINS || user.address.workchain == 0;
                assert_eq!(
                    self.state(payout),
                    if is_payable { "paid" } else { "refunded" }
                );
                if is_payable {
                    *expected.entry((payout.asset, payout.amount)).or_default() += 1;
                    balances[payout.asset] -= payout.amount;
                }
            }
            assert_eq!(received, expected, "the payouts of user {index}");
            assert_eq!(
                self.balances(user),
                balances,
                "the balances of user {index}"
            );
            owed_jettons += u128::from(balances[JETTON]);
        }
        let chain = self.chain.lock();
        let held = chain.get(wallet_of(&chain, &self.listed, self.exchange).get_wallet_data());
        assert_eq!(held.unwrap().balance.nano(), owed_jettons);
    }
}

fn text(json: &Json) -> String {
    json.as_str().unwrap().to_owned()
}
