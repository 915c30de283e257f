//! Writes methods and types as Objective-C does.

use ironstep_runtime::call::Type;
use ironstep_runtime::prelude::*;

/// `-` or `+`.
pub fn sign(class: Class) -> char {
    if class.is_metaclass() { '+' } else { '-' }
}

/// `-[Class selector]`.
pub fn method_name(class: Class, selector: Sel) -> String {
    format!("{}[{class} {selector}]", sign(class))
}

/// The C type that an encoding starts with. `BOOL` and `signed char` share an encoding, and `BOOL` is the usual one.
pub fn type_name(encoding: &[u8]) -> String {
    let Some((&code, rest)) = encoding.split_first() else { return "void".into() };
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    let tag = || text(rest.split(|byte| b"=})".contains(byte)).next().unwrap_or_default());
    let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    match (code, rest) {
        (b'r', _) => format!("const {}", type_name(rest)),
        (b'n' | b'N' | b'o' | b'O' | b'R' | b'V' | b'A', _) => type_name(rest),
        (b'j', _) => format!("_Complex {}", type_name(rest)),
        (b'^', _) => declaration(&type_name(rest), "*"),
        (b'[', _) => format!("{}[{}]", type_name(&rest[digits..]), text(&rest[..digits])),
        (b'b', _) => format!("unsigned : {}", text(&rest[..digits])),
        (b'{', _) if tag() == "_NSRange" => "NSRange".into(),
        (b'{', _) => format!("struct {}", tag()),
        (b'(', _) => format!("union {}", tag()),
        (b'@', [b'?', ..]) => "id /* block */".into(),
        (b'@', [b'"', rest @ ..]) => match text(rest.split(|&byte| byte == b'"').next().unwrap_or_default()) {
            protocols if protocols.starts_with('<') => format!("id{}", protocols.replace("><", ", ")),
            class => format!("{} *", class.replace("><", ", ")),
        },
        _ => scalar_name(code).into(),
    }
}

fn scalar_name(code: u8) -> &'static str {
    match code {
        b'@' => "id",
        b'#' => "Class",
        b':' => "SEL",
        b'*' => "char *",
        b'B' => "bool",
        b'c' => "BOOL",
        b'C' => "unsigned char",
        b's' => "short",
        b'S' => "unsigned short",
        b'i' | b'l' => "int",
        b'I' | b'L' => "unsigned",
        b'q' => "NSInteger",
        b'Q' => "NSUInteger",
        b't' => "__int128",
        b'T' => "unsigned __int128",
        b'f' => "float",
        b'd' => "double",
        b'D' => "long double",
        _ => "void",
    }
}

/// A type followed by a name.
pub fn declaration(type_name: &str, name: &str) -> String {
    let suffix = type_name.find('[').or_else(|| type_name.find(" : ")).unwrap_or(type_name.len());
    let (start, suffix) = type_name.split_at(suffix);
    format!("{start}{}{name}{suffix}", if start.ends_with('*') { "" } else { " " })
}

/// `- (void)setName:(id)arg1`.
pub fn method_declaration(sign: char, selector: Sel, encoding: &[u8]) -> String {
    let types: Vec<_> = Type::parse_list(encoding).unwrap_or_default().into_iter().map(|found| found.1).collect();
    let type_at = |index: usize| types.get(index).map_or("?".into(), |encoding| type_name(encoding));
    let parts = selector.name().split_inclusive(':').zip(1..).map(|(part, number)| match part.ends_with(':') {
        true => format!("{part}({})arg{number}", type_at(number + 2)),
        false => part.into(),
    });
    format!("{sign} ({}){}", type_at(0), Vec::from_iter(parts).join(" "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn declarations_read_as_c() {
        let declare = |encoding: &str| declaration(&type_name(encoding.as_bytes()), "x");
        assert_eq!(declare("^^i"), "int **x");
        assert_eq!(declare("r*"), "const char *x");
        assert_eq!(declare("[4^d]"), "double *x[4]");
        assert_eq!(declare("b3"), "unsigned x : 3");
        assert_eq!(declare("{CGPoint=dd}"), "struct CGPoint x");
        assert_eq!(declare("@\"NSArray<A><B>\""), "NSArray<A, B> *x");
        assert_eq!(declare("@\"<A>\""), "id<A> x");
    }
}
