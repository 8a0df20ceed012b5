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
                .then(|| (strsim::osa_distance(&wanted, &letters), candidate))
        })
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}

fn letters(name: &str) -> String {
    name.replace('_', "").to_ascii_lowercase()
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
