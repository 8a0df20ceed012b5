//! Arrays and maps, in a message, in storage, and into and out of getters.

use tolk_runtime::prelude::*;

tolk! {
    contract Scoreboard {
        storage: Scores
        incomingMessages: Round
    }

    struct Scores {
        byPlayer: map<uint32, uint64>
    }

    struct Score {
        player: uint32
        points: uint16
    }

    struct (0x73630001) Round { scores: array<Score> }

    fun Scores.load() {
        return Scores.fromCell(contract.getData());
    }

    fun Scores.of(self, player: uint32): uint64 {
        val entry = self.byPlayer.get(player);
        return entry.isFound ? entry.loadValue() : 0;
    }

    fun onInternalMessage(in: InMessage) {
        var round = Round.fromSlice(in.body);
        var scores = Scores.load();
        repeat (round.scores.size()) {
            val score = round.scores.pop();
            scores.byPlayer.set(score.player, scores.of(score.player) + score.points);
        }
        contract.setData(scores.toCell());
    }

    get fun totals(players: array<uint32>): array<uint64> {
        val scores = Scores.load();
        var totals: array<uint64> = [];
        repeat (players.size()) {
            totals.push(scores.of(players.get(totals.size())));
        }
        return totals;
    }

    get fun everyone(): map<uint32, uint64> {
        return Scores.load().byPlayer;
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut chain = Sandbox::mainnet();
    let referee = chain.wallet("referee");

    // A `Map` is the TVM's dictionary itself, so building one builds the cells.
    let mut by_player = Map::new();
    by_player.insert(7, 100)?;
    let board = Scoreboard::from_storage(&Scores { by_player })?;

    // An `Array` holds at most 255 items, so only making one from a fixed size cannot fail.
    let scores = [(7, 5), (2, 30), (7, 1)].map(|(player, points)| Score { player, points });
    let round = Round {
        scores: scores.into(),
    };
    let trace = chain.send(&referee, board.message(round)?.value("0.05".parse()?))?;
    assert!(trace.succeeded(), "{trace}");

    let totals = chain.get(board.totals(Array::try_from(vec![2, 3, 7])?))?;
    assert_eq!(totals, [30, 0, 106]);

    // Entries are decoded as they are read, in the order of their keys.
    let everyone = chain.get(board.everyone())?;
    for entry in everyone.iter() {
        let (player, points) = entry?;
        println!("player {player} has {points} points");
    }
    assert_eq!(everyone.get(&7)?, Some(106));
    assert_eq!(everyone.get(&3)?, None);
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
