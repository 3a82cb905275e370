//! Guesses what a writer meant to type.

/// The candidate that `wrong` most likely misspells, if any is close. Earlier candidates win ties.
pub fn closest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lower = wrong.to_lowercase();
    let tolerance = (wrong.chars().count() / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| *candidate != wrong && candidate.len().abs_diff(wrong.len()) <= 3)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn finds_swapped_letters_and_wrong_case_but_not_strangers() {
        let names = ["length", "list", "x"];
        assert_eq!(closest("lenght", names), Some("length"));
        assert_eq!(closest("X", names), Some("x"));
        assert_eq!(closest("y", names), None);
    }
}
