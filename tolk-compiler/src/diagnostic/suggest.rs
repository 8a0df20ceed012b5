//! Finds the name that a misspelt one was meant to be.

/// Longer names are not compared: the distance takes quadratic time.
const LONGEST_NAME: usize = 80;

/// The candidate nearest to `name`, if any is near. Case and underscores count for nothing, so
/// `load_uint` finds `loadUint`. The order of the candidates does not affect the answer.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let wanted = letters(name);
    if wanted.len() > LONGEST_NAME {
        return None;
    }
    let tolerance = wanted.len() / 3;
    candidates
        .into_iter()
        .filter(|&candidate| candidate != name)
        .filter_map(|candidate| {
            let letters = letters(candidate);
            (letters.len().abs_diff(wanted.len()) <= tolerance)
                .then(|| (distance(&wanted, &letters), candidate))
        })
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}

fn letters(name: &str) -> Vec<u8> {
    let kept = name.bytes().filter(|&byte| byte != b'_');
    kept.map(|byte| byte.to_ascii_lowercase()).collect()
}

/// The edit distance, where swapping two neighbours is one edit.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut older = Vec::new();
    let mut previous: Vec<usize> = (0..=b.len()).collect();
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let replace = previous[j] + usize::from(a[i] != b[j]);
            let mut best = replace.min(previous[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(older[j - 1] + 1);
            }
            row.push(best);
        }
        older = std::mem::replace(&mut previous, row);
    }
    previous[b.len()]
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn finds_typos_and_other_spellings() {
        let names = ["loadUint", "loadInt", "total", "x"];
        assert_eq!(closest("load_uint", names), Some("loadUint"));
        assert_eq!(closest("totla", names), Some("total"));
        assert_eq!(closest("y", names), None);
        assert_eq!(closest("storeRef", names), None);
    }
}
