//! A seeded source of random numbers, the same on every machine.

/// SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, end: usize) -> usize {
        (self.word() % end as u64) as usize
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.word() as u8).collect()
    }
}

fn setting(name: &str) -> Option<u64> {
    std::env::var(name)
        .ok()
        .map(|text| text.parse().expect("the setting is a number"))
}

/// Runs a property `usual_runs` times, each with a seed of its own, which a failure prints.
pub fn for_seeds(usual_runs: u64, mut property: impl FnMut(&mut Random)) {
    struct Report(u64);
    impl Drop for Report {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("replay with PROPERTY_SEED={} PROPERTY_RUNS=1", self.0);
            }
        }
    }
    let first = setting("PROPERTY_SEED").unwrap_or(1);
    for seed in (first..).take(setting("PROPERTY_RUNS").unwrap_or(usual_runs) as usize) {
        let _report = Report(seed);
        property(&mut Random(seed));
    }
}
