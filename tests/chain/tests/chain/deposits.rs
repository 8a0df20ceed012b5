//! What is a deposit, and what only looks like one.

use tolk_chain_tests::jetton::{AskTransfer, Holder, issue, transfer, wallet_of};
use tolk_chain_tests::wallets::wallet;
use tolk_runtime::prelude::*;
use tolk_runtime::sandbox::SharedSandbox;
use tolk_runtime::standards::jetton::{JettonMinter, TransferNotification};
use tolk_runtime::standards::{Asset, Comment, Deposit, Deposits, Excesses, ForwardPayload};

use crate::coins;

/// A deployed wallet that takes coins and one jetton, which Alice has.
struct Shop {
    chain: SharedSandbox,
    alice: TestWallet,
    minter: JettonMinter,
    wallet: Wallet,
    deposits: Deposits<SharedSandbox>,
}

impl Shop {
    async fn open() -> Self {
        let (chain, wallet) = (Sandbox::new().into_shared(), wallet(WalletVersion::V5R1, 1));
        let alice = chain.lock().wallet("alice");
        let minter = issue(&mut chain.lock(), &alice, "USD");
        let deposits = Deposits::new(&chain, wallet.address(), None).with_jetton(minter.address());
        let mut shop = Self {
            chain,
            alice,
            minter,
            wallet,
            deposits,
        };
        shop.send(Message::transfer(shop.address(), coins("10")));
        shop.wallet.send_on(&shop.chain, &[]).await.unwrap();
        assert_eq!(shop.new_deposits().await.len(), 1);
        shop
    }

    fn address(&self) -> Address {
        self.wallet.address()
    }

    fn send(&self, message: Message) -> Trace {
        self.chain.lock().send(&self.alice, message).unwrap()
    }

    fn send_jettons(&self, minter: &JettonMinter, body: impl Pack) {
        let from = wallet_of(&self.chain.lock(), minter, self.alice.address());
        let message = Message::new(from.address()).body(body.to_cell().unwrap());
        self.send(message.value(coins("0.2")));
    }

    async fn new_deposits(&mut self) -> Vec<Deposit> {
        let mut found = Vec::new();
        while let Some(deposit) = self.deposits.next().await.unwrap() {
            found.push(deposit);
        }
        found
    }
}

fn memo(text: &str) -> ForwardPayload {
    ForwardPayload::comment(text).unwrap()
}

#[tokio::test]
async fn coins_and_jettons_come_oldest_first_and_once_from_any_cursor() {
    let mut shop = Shop::open().await;
    let (to, usd) = (shop.address(), Asset::Jetton(shop.minter.address()));
    shop.send(Message::transfer(to, coins("1")).comment("a").unwrap());
    shop.send_jettons(&shop.minter, transfer(20, to, memo("b")));
    shop.send(Message::new(to).value(Coins::from_nano(3_000_000)));

    let found = shop.new_deposits().await;
    let seen = found.iter().map(|it| {
        assert_eq!(it.sender, Some(shop.alice.address()));
        (
            it.asset,
            it.amount.nano(),
            it.comment.as_ref().and_then(Comment::text),
        )
    });
    let expected = [
        (Asset::Coins, 1_000_000_000, Some("a")),
        (usd, 20, Some("b")),
        (Asset::Coins, 3_000_000, None),
    ];
    assert_eq!(seen.collect::<Vec<_>>(), expected);
    // One nanoton pays for no code.
    assert!(!found[1].transaction.succeeded());

    for (index, last) in found.iter().enumerate() {
        let restarted = Deposits::new(&shop.chain, to, Some(last.id));
        shop.deposits = restarted.with_jetton(shop.minter.address());
        let rest = shop.new_deposits().await;
        assert!(
            rest.iter()
                .map(|it| it.id)
                .eq(found[index + 1..].iter().map(|it| it.id))
        );
    }
}

#[tokio::test]
async fn only_the_owner_s_own_wallet_of_a_listed_jetton_is_believed() {
    let mut shop = Shop::open().await;
    let to = shop.address();
    let forged = TransferNotification {
        query_id: 0,
        amount: coins("1000"),
        sender: Some(shop.alice.address()),
        forward_payload: memo("a"),
    };
    let forged = Message::transfer(to, coins("1")).body(forged.to_cell().unwrap());
    shop.send(forged.clone());
    let other_owner_s = wallet_of(&shop.chain.lock(), &shop.minter, shop.alice.address());
    for source in [other_owner_s.address(), shop.minter.address()] {
        shop.chain.lock().send_as(source, forged.clone()).unwrap();
    }
    let unlisted = issue(&mut shop.chain.lock(), &shop.alice, "USD ");
    shop.send_jettons(&unlisted, transfer(20, to, memo("a")));
    shop.send_jettons(&shop.minter, transfer(0, to, memo("a")));

    assert!(shop.new_deposits().await.is_empty());
    assert_eq!(
        shop.deposits.cursor(),
        shop.chain.lock().account(to).last_transaction()
    );
}

#[tokio::test]
async fn coins_that_bounce_or_come_back_are_no_deposit() {
    let mut shop = Shop::open().await;
    let nobody = Address::new(0, [9; 32]);
    let lost = Message::new(nobody).value(coins("1"));
    shop.wallet.send_on(&shop.chain, &[lost]).await.unwrap();
    let change = Excesses { query_id: 0 }.to_cell().unwrap();
    shop.send(Message::transfer(shop.address(), coins("1")).body(change));
    assert!(shop.new_deposits().await.is_empty());

    // An address with no contract yet sends back what may bounce, and keeps the rest.
    let undeployed = Address::new(0, [8; 32]);
    shop.send(Message::transfer(undeployed, coins("1")));
    shop.send(Message::new(undeployed).value(coins("2")));
    shop.send(Message::transfer(undeployed, coins("3")).body(7_u32.to_cell().unwrap()));
    shop.deposits = Deposits::new(&shop.chain, undeployed, None);
    let amounts: Vec<_> = shop
        .new_deposits()
        .await
        .iter()
        .map(|it| it.amount)
        .collect();
    assert_eq!(amounts, [coins("1"), coins("3")]);
}

#[tokio::test]
async fn a_malformed_payload_loses_the_comment_and_not_the_deposit() {
    let mut shop = Shop::open().await;
    for (payload, comment) in [
        ("x{}", None),
        ("x{C_}", None),
        ("x{000000003}", None),
        ("x{0000000030C_}", Some("a")),
    ] {
        let ask = AskTransfer {
            query_id: 0,
            amount: Coins::from_nano(5),
            to: shop.address(),
            excesses_to: None,
            custom_payload: None,
            forward_coins: Coins::from_nano(1),
            forward_payload: payload.parse().unwrap(),
        };
        let from = wallet_of(&shop.chain.lock(), &shop.minter, shop.alice.address());
        shop.send(
            Holder::at(from.address())
                .message(ask)
                .unwrap()
                .value(coins("0.2")),
        );
        let [deposit] = &shop.new_deposits().await[..] else {
            panic!("{payload} was lost")
        };
        assert_eq!(deposit.amount.nano(), 5);
        assert_eq!(
            deposit.comment.as_ref().and_then(Comment::text),
            comment,
            "{payload}"
        );
    }
}

#[tokio::test]
async fn nothing_is_read_while_a_listed_minter_does_not_answer() {
    let shop = Shop::open().await;
    let absent = Address::new(0, [9; 32]);
    let mut deposits = Deposits::new(&shop.chain, shop.address(), None).with_jetton(absent);
    for _ in 0..2 {
        assert!(matches!(
            deposits.next().await,
            Err(ChainError::NotDeployed { .. })
        ));
    }
    assert_eq!(deposits.cursor(), None);
}
