// Pays a grant out to its beneficiary, evenly over a period.

contract Vesting {
    storage: Grant
    incomingMessages: Claim
}

enum VestingError {
    NotBeneficiary = 100
    NothingToClaim = 101
}

struct Grant {
    beneficiary: address
    total: coins
    claimed: coins
    start: uint32
    duration: uint32
}

/// Asks for all that has vested.
struct (0x76650001) Claim {}

fun Grant.load() {
    return Grant.fromCell(contract.getData());
}

fun Grant.claimable(self): coins {
    val elapsed = max(0, min(blockchain.now() - self.start, self.duration));
    return mulDivFloor(self.total, elapsed, self.duration) - self.claimed;
}

fun onInternalMessage(in: InMessage) {
    if (in.body.isEmpty()) {
        return;
    }
    Claim.fromSlice(in.body);
    var grant = Grant.load();
    assert (in.senderAddress == grant.beneficiary) throw VestingError.NotBeneficiary;
    val amount = grant.claimable();
    assert (amount > 0) throw VestingError.NothingToClaim;

    grant.claimed += amount;
    contract.setData(grant.toCell());
    createMessage({ bounce: BounceMode.NoBounce, dest: grant.beneficiary, value: amount })
        .send(SEND_MODE_CARRY_ALL_REMAINING_MESSAGE_VALUE);
}

/// What the beneficiary can claim now.
get fun claimable(): coins {
    return Grant.load().claimable();
}
