//! Which messages are traced.

/// One of the alternatives of `--trace`.
#[derive(Debug, PartialEq)]
pub enum Pattern {
    /// The name of a class or of a selector.
    Word(String),
    Method {
        sign: Option<char>,
        class: String,
        selector: String,
    },
}

impl Pattern {
    /// Reads patterns that are separated by commas.
    pub fn parse_list(text: &str) -> Result<Vec<Self>, String> {
        text.split(',').map(|pattern| Self::parse(pattern.trim())).collect()
    }

    fn parse(text: &str) -> Result<Self, String> {
        let sign = text.chars().next().filter(|sign| "+-".contains(*sign));
        let names = text.trim_start_matches(['+', '-']).trim_start_matches('[').trim_end_matches(']');
        let method =
            |class: &str, selector: &str| Self::Method { sign, class: class.into(), selector: selector.into() };
        match Vec::from_iter(names.split([' ', '/', '.']).filter(|name| !name.is_empty()))[..] {
            [word] if sign.is_none() => Ok(Self::Word(word.into())),
            [class] if text.contains('[') => Ok(method(class, "*")),
            [selector] => Ok(method("*", selector)),
            [class, selector] => Ok(method(class, selector)),
            _ => Err(format!(
                "`{text}` is not a pattern; give a class, a selector or `-[Class selector]`, with * for any text"
            )),
        }
    }

    /// `classes` are the names that the receiver goes by.
    pub fn matches(&self, method_sign: char, classes: &[&str], name: &str) -> bool {
        let has_class = |pattern: &str| classes.iter().any(|class| is_match(pattern, class));
        match self {
            Self::Word(word) => has_class(word) || is_match(word, name),
            Self::Method { sign, class, selector } => {
                sign.is_none_or(|sign| sign == method_sign) && has_class(class) && is_match(selector, name)
            }
        }
    }
}

/// A `*` stands for any text.
fn is_match(pattern: &str, text: &str) -> bool {
    let Some((first, rest)) = pattern.split_once('*') else { return pattern == text };
    let (middle, last) = rest.rsplit_once('*').unwrap_or(("", rest));
    let between = text.strip_prefix(first).and_then(|text| text.strip_suffix(last));
    between.and_then(|text| middle.split('*').try_fold(text, |text, part| Some(text.split_once(part)?.1))).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_matches_what_it_says() {
        let matches =
            |text| Pattern::parse_list(text).unwrap().iter().any(|one| one.matches('-', &["Form"], "setName:"));
        for text in
            ["*", "Form", "F*", "set*:", "-[Form setName:]", "[* s*N*]", "Form/set*", "-[Form]", "-set*", "X, Form"]
        {
            assert!(matches(text), "{text}");
        }
        for text in ["For", "setName", "+[Form *]", "-[Form set]", "-Form", "Form*m", "*Name*Name*"] {
            assert!(!matches(text), "{text}");
        }
        assert!(Pattern::parse_list("a b c").is_err() && Pattern::parse_list("a,").is_err());
    }
}
