//! Sorting for short lists. Each use of the library's sort adds kilobytes to the site.

/// The items by rising key; equal ones keep their order.
pub fn sorted_by_key<T, Key: PartialOrd>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> Key) -> Vec<T> {
    let mut sorted: Vec<T> = Vec::new();
    for item in items {
        let own = key(&item);
        sorted.insert(sorted.partition_point(|earlier| key(earlier) <= own), item);
    }
    sorted
}
