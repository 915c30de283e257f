//! Chooses tests by `--filter` and `--shard`.

use crate::arguments::Test;
use anyhow::{Context, Result, bail, ensure};
use glob::Pattern;
use std::str::FromStr;

#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        match text.split_once('/').map(|(number, count)| (number.parse(), count.parse())) {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => Ok(Shard { index: number - 1, count }),
            _ => Err("give I/N with I from 1 to N, such as 2/4"),
        }
    }
}

/// The class and method of `Class/testName`.
pub fn split(name: &str) -> (&str, &str) {
    name.split_once('/').unwrap_or((name, ""))
}

/// The indexes of the tests to run. Only a shard can leave none.
pub fn select(names: &[String], options: &Test) -> Result<Vec<usize>> {
    ensure!(
        !names.is_empty(),
        "no tests found\nA test is a method of an XCTestCase subclass that starts with `test` and takes no arguments."
    );
    let mut is_chosen = vec![options.filter.is_empty(); names.len()];
    for filter in &options.filter {
        let pattern = Pattern::new(filter).with_context(|| format!("the filter `{filter}` is not a valid pattern"))?;
        let fits = |form: &str| form == filter || pattern.matches(form);
        let matching: Vec<_> = (0..names.len()).filter(|&index| forms(&names[index]).into_iter().any(fits)).collect();
        if matching.is_empty() {
            let nearest =
                names.iter().flat_map(|name| forms(name)).min_by_key(|form| strsim::levenshtein(form, filter));
            bail!("no tests match `{filter}`; the nearest is `{}`, and --list shows all", nearest.unwrap_or_default());
        }
        matching.into_iter().for_each(|index| is_chosen[index] = true);
    }
    let Shard { index, count } = options.shard.unwrap_or(Shard { index: 0, count: 1 });
    Ok((0..names.len()).filter(|&index| is_chosen[index]).skip(index).step_by(count).collect())
}

fn forms(name: &str) -> [&str; 3] {
    let (class, method) = split(name);
    [name, class, method]
}
