//! Parses the format language by precedence climbing.
//!
//! A parenthesis may open a predicate or an expression, so both are parsed alike and told apart where they are used.

use super::comparison::{ALL, ANY, DIRECT};
use super::compound::{AND, NOT, OR};
use super::expression::{Kind, SetOperation};
use super::functions::Function;
use super::lexer::{self, Arguments, Problem, Token};
use super::operators::{OPTION_LETTERS, Operator, Test};
use super::{NSComparisonPredicate, NSCompoundPredicate, NSExpression, NSPredicate, refuse};
use ironstep_core::text::NSString;
use ironstep_core::values::NSNumber;
use ironstep_runtime::prelude::*;

const MAX_NESTING: usize = 512;

// How tightly each kind of operator binds.
const DISJUNCTION: u8 = 1;
const CONJUNCTION: u8 = 2;
const COMPARISON: u8 = 3;
const SET: u8 = 4;
const POWER: u8 = 11;

/// Each symbol with how tightly it binds, and its function.
pub const INFIX: [(&str, u8, &str); 10] = [
    ("|", 5, "bitwiseOr:with:"),
    ("^", 6, "bitwiseXor:with:"),
    ("&", 7, "bitwiseAnd:with:"),
    ("<<", 8, "leftshift:by:"),
    (">>", 8, "rightshift:by:"),
    ("+", 9, "add:to:"),
    ("-", 9, "from:subtract:"),
    ("*", 10, "multiply:by:"),
    ("/", 10, "divide:by:"),
    ("**", POWER, "raise:toPower:"),
];

pub fn is_reserved(word: &str) -> bool {
    let reserved = "AND OR NOT ALL ANY SOME NONE NULL NIL SELF TRUE YES FALSE NO TRUEPREDICATE FALSEPREDICATE";
    reserved.split(' ').any(|keyword| keyword.eq_ignore_ascii_case(word)) || Operator::spelled(word).is_some()
}

pub fn predicate(format: &NSString, arguments: Arguments) -> Id<NSPredicate> {
    parse(format, arguments, |parser| parser.predicate(DISJUNCTION))
}

pub fn expression(format: &NSString, arguments: Arguments) -> Id<NSExpression> {
    parse(format, arguments, |parser| parser.expression(SET))
}

fn parse<T>(format: &NSString, arguments: Arguments, whole: fn(&mut Parser) -> Parsed<T>) -> T {
    let format = format.to_string();
    let parsed = lexer::tokens(&format, arguments).and_then(|tokens| {
        let mut parser = Parser { tokens, next: 0, nesting: 0 };
        let result = whole(&mut parser)?;
        if matches!(parser.peek(), Token::End) { Ok(result) } else { parser.fail("the end is expected") }
    });
    parsed.unwrap_or_else(|(offset, problem)| {
        let position = format[..offset].encode_utf16().count();
        refuse(format!("Unable to parse the format string \"{format}\": {problem} at index {position}"))
    })
}

type Parsed<T> = std::result::Result<T, Problem>;

enum Term {
    Predicate(Id<NSPredicate>),
    Expression(Id<NSExpression>),
}

struct Parser<'a> {
    /// Ends with `Token::End`, which is never passed.
    tokens: Vec<(usize, Token<'a>)>,
    next: usize,
    nesting: usize,
}

fn leaf(kind: Kind) -> Id<NSExpression> {
    NSExpression::new(kind, Vec::new())
}

fn truth(value: bool) -> Id<NSExpression> {
    NSExpression::constant(Some(NSNumber::from_bool(value).into_object()))
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &Token<'a> {
        &self.tokens[self.next].1
    }

    /// The text of the next token, if it is a word or a symbol.
    fn spelling(&self) -> &'a str {
        if let Token::Word(text) | Token::Symbol(text) = self.peek() { text } else { "" }
    }

    /// The comparison that the next token names. A selector of one argument, such as `isKindOfClass:`, is one.
    fn operator(&self) -> Option<Operator> {
        let word = self.spelling();
        let is_selector = word.ends_with(':') && word.matches(':').count() == 1;
        if is_selector { Some(Operator::Custom(Sel::register(word))) } else { Operator::spelled(word) }
    }

    fn fail<T>(&self, problem: impl Into<String>) -> Parsed<T> {
        Err((self.tokens[self.next].0, problem.into()))
    }

    fn accept(&mut self, spelling: &str) -> bool {
        let found = self.spelling().eq_ignore_ascii_case(spelling);
        self.next += usize::from(found);
        found
    }

    fn accept_any(&mut self, spellings: [&str; 2]) -> bool {
        spellings.into_iter().any(|spelling| self.accept(spelling))
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.accept(symbol) { Ok(()) } else { self.fail(format!("'{symbol}' is expected")) }
    }

    fn as_predicate(&self, term: Term) -> Parsed<Id<NSPredicate>> {
        if let Term::Predicate(predicate) = term { Ok(predicate) } else { self.fail("a comparison is expected") }
    }

    fn as_expression(&self, term: Term) -> Parsed<Id<NSExpression>> {
        if let Term::Expression(expression) = term {
            Ok(expression)
        } else {
            self.fail("a predicate cannot be an operand")
        }
    }

    fn predicate(&mut self, weakest: u8) -> Parsed<Id<NSPredicate>> {
        self.term(weakest).and_then(|term| self.as_predicate(term))
    }

    fn expression(&mut self, weakest: u8) -> Parsed<Id<NSExpression>> {
        self.term(weakest).and_then(|term| self.as_expression(term))
    }

    /// Parses as far as operators bind at least as tightly as `weakest`.
    fn term(&mut self, weakest: u8) -> Parsed<Term> {
        if self.nesting > MAX_NESTING {
            return self.fail(format!("nesting is deeper than {MAX_NESTING}"));
        }
        self.nesting += 1;
        let mut term = self.prefixed()?;
        loop {
            let before = self.next;
            term = self.infix(term, weakest)?;
            if self.next == before {
                self.nesting -= 1;
                return Ok(term);
            }
        }
    }

    /// Applies the next operator, if there is one that binds tightly enough.
    fn infix(&mut self, left: Term, weakest: u8) -> Parsed<Term> {
        for (kind, strength, spellings) in [(OR, DISJUNCTION, ["OR", "||"]), (AND, CONJUNCTION, ["AND", "&&"])] {
            if weakest <= strength && self.accept_any(spellings) {
                let mut parts = vec![self.as_predicate(left)?, self.predicate(strength + 1)?];
                while self.accept_any(spellings) {
                    parts.push(self.predicate(strength + 1)?);
                }
                return Ok(Term::Predicate(NSCompoundPredicate::make(kind, parts)));
            }
        }
        if weakest <= COMPARISON && self.operator().is_some() {
            return self.comparison(self.as_expression(left)?, DIRECT).map(Term::Predicate);
        }
        for (word, operation) in
            [("UNION", SetOperation::Union), ("INTERSECT", SetOperation::Intersect), ("MINUS", SetOperation::Minus)]
        {
            if weakest <= SET && self.accept(word) {
                let operands = vec![self.as_expression(left)?, self.expression(SET + 1)?];
                return Ok(Term::Expression(NSExpression::new(Kind::Set(operation), operands)));
            }
        }
        match INFIX.iter().find(|row| weakest <= row.1 && self.accept(row.0)) {
            Some(&(_, strength, function)) => {
                let operands = vec![self.as_expression(left)?, self.expression(POWER.min(strength + 1))?];
                Ok(Term::Expression(NSExpression::call(function, operands)))
            }
            None => self.suffix(left),
        }
    }

    fn comparison(&mut self, left: Id<NSExpression>, modifier: usize) -> Parsed<Id<NSPredicate>> {
        let Some(operator) = self.operator() else { return self.fail("a comparison is expected") };
        self.next += 1;
        let mut options = 0;
        if self.accept("[") {
            let bits = self.spelling().chars().map(|letter| OPTION_LETTERS.find(letter.to_ascii_lowercase()));
            options = bits.into_iter().try_fold(0, |options, bit| Some(options | 1 << bit?)).unwrap_or(0);
            if options == 0 {
                return self.fail("the options are c, d, n and l");
            }
            self.next += 1;
            self.expect("]")?;
        }
        Ok(NSComparisonPredicate::make(left, self.expression(SET)?, modifier, Test::new(operator, options)))
    }

    /// Applies one `.path` or `[index]`, if it follows.
    fn suffix(&mut self, left: Term) -> Parsed<Term> {
        if self.accept(".") {
            let start =
                Some(self.as_expression(left)?).filter(|start| !matches!(start.parts().0, Kind::EvaluatedObject));
            return Ok(Term::Expression(NSExpression::new(self.key_path()?, start.into_iter().collect())));
        }
        if !self.accept("[") {
            return Ok(left);
        }
        let collection = self.as_expression(left)?;
        let element =
            match [("FIRST", "first:"), ("LAST", "last:"), ("SIZE", "count:")].iter().find(|row| self.accept(row.0)) {
                Some((_, function)) => NSExpression::call(function, vec![collection]),
                None => NSExpression::call("objectFrom:withIndex:", vec![collection, self.expression(SET)?]),
            };
        self.expect("]")?;
        Ok(Term::Expression(element))
    }

    fn key_path(&mut self) -> Parsed<Kind> {
        let mut keys = Vec::new();
        while keys.is_empty() || self.accept(".") {
            keys.push(match self.peek() {
                Token::Word(word) if !word.contains(':') => (*word).to_owned(),
                Token::Key(key) => key.clone(),
                _ => return self.fail("a key is expected"),
            });
            self.next += 1;
        }
        Ok(Kind::KeyPath(NSString::new(&keys.join("."))))
    }

    fn prefixed(&mut self) -> Parsed<Term> {
        if self.accept("(") {
            let inner = self.term(DISJUNCTION)?;
            return self.expect(")").map(|()| inner);
        }
        let negated = |predicate| NSCompoundPredicate::make(NOT, vec![predicate]);
        let quantified =
            |parser: &mut Self, modifier| parser.expression(SET).and_then(|left| parser.comparison(left, modifier));
        Ok(Term::Predicate(if self.accept_any(["NOT", "!"]) {
            negated(self.predicate(COMPARISON)?)
        } else if self.accept_any(["ANY", "SOME"]) {
            quantified(self, ANY)?
        } else if self.accept("ALL") {
            quantified(self, ALL)?
        } else if self.accept("NONE") {
            negated(quantified(self, ANY)?)
        } else if self.accept("TRUEPREDICATE") {
            NSPredicate::constant(true)
        } else if self.accept("FALSEPREDICATE") {
            NSPredicate::constant(false)
        } else if let Token::Constant(Some(argument)) = self.peek()
            && let Some(predicate) = argument.downcast().map(NSPredicate::retain)
        {
            self.next += 1;
            predicate
        } else {
            return self.operand().map(Term::Expression);
        }))
    }

    fn operand(&mut self) -> Parsed<Id<NSExpression>> {
        let is_call = matches!(self.tokens.get(self.next + 1), Some((_, Token::Symbol("("))));
        let simple = match self.peek().clone() {
            Token::Constant(value) => {
                let given = value.as_deref().and_then(Object::downcast).map(NSExpression::retain);
                given.unwrap_or_else(|| NSExpression::constant(value))
            }
            Token::Variable(name) => leaf(Kind::Variable(NSString::new(name))),
            Token::Key(_) => return self.key_path().map(leaf),
            Token::Word(word) if !is_reserved(word) => {
                return if is_call { self.call(word) } else { self.key_path().map(leaf) };
            }
            Token::Symbol(symbol @ ("{" | "-" | "+" | "~")) => return self.after_symbol(symbol),
            _ => match self.spelling().to_ascii_uppercase().as_str() {
                "SELF" => leaf(Kind::EvaluatedObject),
                "NIL" | "NULL" => NSExpression::constant(None),
                "TRUE" | "YES" => truth(true),
                "FALSE" | "NO" => truth(false),
                _ => return self.fail("an expression is expected"),
            },
        };
        self.next += 1;
        Ok(simple)
    }

    fn after_symbol(&mut self, symbol: &str) -> Parsed<Id<NSExpression>> {
        self.next += 1;
        if symbol == "{" {
            return Ok(NSExpression::new(Kind::Aggregate, self.list("}")?));
        }
        let operand = self.expression(POWER)?;
        let is_number =
            matches!(operand.parts().0, Kind::Constant(Some(value)) if value.downcast::<NSNumber>().is_some());
        let result = match symbol {
            "+" => operand,
            "~" => NSExpression::call("onesComplement:", vec![operand]),
            _ => NSExpression::call(
                "from:subtract:",
                vec![NSExpression::constant(super::functions::integer(0)), operand],
            ),
        };
        Ok(if is_number { NSExpression::constant(result.value_with(None, None)) } else { result })
    }

    fn list(&mut self, closer: &str) -> Parsed<Vec<Id<NSExpression>>> {
        let mut items = Vec::new();
        while !self.accept(closer) {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(self.expression(SET)?);
        }
        Ok(items)
    }

    fn call(&mut self, name: &str) -> Parsed<Id<NSExpression>> {
        self.next += 2;
        match name.to_ascii_uppercase().as_str() {
            "SUBQUERY" => self.subquery(),
            "TERNARY" => {
                let test = self.predicate(DISJUNCTION)?;
                self.expect(",")?;
                match self.list(")")? {
                    results if results.len() == 2 => Ok(NSExpression::new(Kind::Conditional(test), results)),
                    _ => self.fail("TERNARY takes a predicate and two results"),
                }
            }
            "FUNCTION" => {
                let mut operands = self.list(")")?;
                let selector = (operands.len() > 1).then(|| operands.remove(1));
                match selector.as_ref().map(|selector| selector.parts().0) {
                    Some(Kind::Constant(Some(name))) => Ok(NSExpression::message(&super::shown(Some(name)), operands)),
                    _ => self.fail("FUNCTION takes a target and a selector's name"),
                }
            }
            "CAST" => Ok(NSExpression::call("castObject:toType:", self.list(")")?)),
            _ => {
                let arguments = self.list(")")?;
                let name = if name.contains(':') || arguments.is_empty() { name.into() } else { format!("{name}:") };
                match Function::named(&name) {
                    Some(_) => Ok(NSExpression::call(&name, arguments)),
                    None => self.fail(format!("there is no function named {name}")),
                }
            }
        }
    }

    fn subquery(&mut self) -> Parsed<Id<NSExpression>> {
        let collection = self.expression(SET)?;
        self.expect(",")?;
        let &Token::Variable(name) = self.peek() else { return self.fail("a variable is expected") };
        self.next += 1;
        self.expect(",")?;
        let test = self.predicate(DISJUNCTION)?;
        self.expect(")")?;
        Ok(NSExpression::new(Kind::Subquery(NSString::new(name), test), vec![collection]))
    }
}
