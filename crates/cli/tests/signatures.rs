//! Checks invocations and forwarding against clang, on seeded random signatures.

#[expect(dead_code, reason = "each test uses a part of the shared module")]
mod support;

use std::fmt::Write;
use std::path::Path;

const AGGREGATES: usize = 150;
const SIGNATURES: usize = 300;

/// Each C type, with an expression that makes a value of it from the integer `n`.
const SCALARS: [(&str, &str); 18] = [
    ("float", "n / 4.0f"),
    ("double", "n / 7.0"),
    ("signed char", "-n"),
    ("int", "-n * 9973"),
    ("unsigned char", "n"),
    ("short", "-n * 31"),
    ("unsigned short", "n * 31"),
    ("unsigned", "n * 2654435761u"),
    ("long", "-n * 0x100000001"),
    ("unsigned long", "n * 0x9e3779b97f4a7c15"),
    ("_Bool", "n & 1"),
    ("void *", "(void *)(n * 8L)"),
    ("SEL", "n & 1 ? @selector(hash) : @selector(self)"),
    ("Class", "n & 1 ? [NSObject class] : Nil"),
    ("long double", "n / 3.0L"),
    ("_Complex float", "n + 0.5fi * n"),
    ("_Complex double", "n + 0.25i * n"),
    ("_Complex long double", "n / 3.0L + 2.0Li * n"),
];

const PRELUDE: &str = r#"#import <Foundation/Foundation.h>
static int failures, calls;
static void check(int holds, int line) { if (!holds) { failures++; fprintf(stderr, "wrong at line %d\n", line); } }
#define CHECK(holds) check(holds, __LINE__)
#define LAYOUT(T) { NSUInteger s, a; NSGetSizeAndAlignment(@encode(T), &s, &a); CHECK(s == sizeof(T) && a == _Alignof(T)); }
#define PUT(T, n, i) { T v = make_##T(n); [call setArgument:&v atIndex:i]; }
#define GET(T, n, i) { T v; [call getArgument:&v atIndex:i]; CHECK(is_##T(v, n)); }
@interface Spy : NSProxy
@property(assign) id target;
@property void (*answer)(NSInvocation *);
@end
@implementation Spy
- (NSMethodSignature *)methodSignatureForSelector:(SEL)selector { return [_target methodSignatureForSelector:selector]; }
- (void)forwardInvocation:(NSInvocation *)call { _answer(call); }
@end
static NSInvocation *invocation(id target, SEL selector) {
  NSInvocation *call = [NSInvocation invocationWithMethodSignature:[target methodSignatureForSelector:selector]];
  call.target = target;
  call.selector = selector;
  return call;
}
"#;

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }

    /// One of the first `count` types. The first four are favoured, so that many structs fit in registers.
    fn member(&mut self, count: usize) -> usize {
        let limit = [4, 4, SCALARS.len(), count][self.below(4)];
        self.below(limit)
    }
}

/// Defines the type `T<index>`, with `make_T<index>(n)` and `is_T<index>(value, n)`.
fn define_type(index: usize, random: &mut Random) -> String {
    let name = format!("T{index}");
    let (definition, fill, test) = match SCALARS.get(index) {
        Some((ty, value)) => (ty.to_string(), format!("v = {value};"), format!("ok = v == make_{name}(n);")),
        None => aggregate(index, random),
    };
    let definition = definition.replace("Class", "__unsafe_unretained Class");
    format!(
        "typedef {definition} {name};\n\
         static {name} make_{name}(int n) {{ {name} v; {fill} return v; }}\n\
         static int is_{name}({name} v, int n) {{ int ok = 1; {test} return ok; }}\n"
    )
}

fn aggregate(index: usize, random: &mut Random) -> (String, String, String) {
    let is_union = random.below(6) == 0;
    let (mut members, mut fill, mut test) = (String::new(), String::new(), String::new());
    for field in 0..=random.below(4) {
        let (ty, seed) = (format!("T{}", random.member(index)), format!("n + {field}"));
        let (declaration, set, check) = match random.below(7) {
            0 => {
                let width = 1 + random.below(44);
                let (base, value) =
                    (if width > 32 { "long" } else { "int" }, format!("(({seed}) * 37 & ((1UL << {width}) - 1))"));
                (
                    format!("unsigned {base} f{field} : {width};"),
                    format!("v.f{field} = {value};"),
                    format!("ok &= v.f{field} == {value};"),
                )
            }
            1 => {
                let length = 1 + random.below(3);
                let each = format!("for (int i = 0; i < {length}; i++)");
                let set = format!("{each} v.f{field}[i] = make_{ty}({seed} + i);");
                (format!("{ty} f{field}[{length}];"), set, format!("{each} ok &= is_{ty}(v.f{field}[i], {seed} + i);"))
            }
            _ => (
                format!("{ty} f{field};"),
                format!("v.f{field} = make_{ty}({seed});"),
                format!("ok &= is_{ty}(v.f{field}, {seed});"),
            ),
        };
        members += &declaration;
        if !is_union || field == 0 {
            fill += &set;
            test += &check;
        }
    }
    (format!("{} {{ {members} }}", if is_union { "union" } else { "struct" }), fill, test)
}

fn program(random: &mut Random) -> Result<String, std::fmt::Error> {
    let type_count = SCALARS.len() + AGGREGATES;
    let (mut source, mut methods, mut checks) = (PRELUDE.to_string(), String::new(), String::new());
    for index in 0..type_count {
        source += &define_type(index, random);
        writeln!(checks, "LAYOUT(T{index})")?;
    }
    for n in 0..SIGNATURES {
        let pick = |random: &mut Random| {
            let limit = [SCALARS.len(), type_count][random.below(2)];
            format!("T{}", random.below(limit))
        };
        let result = pick(random);
        let arguments: Vec<String> = (0..=random.below(14)).map(|_| pick(random)).collect();
        let each = |text: &dyn Fn(usize, &str) -> String| -> String {
            arguments.iter().enumerate().map(|(index, ty)| text(index + 2, ty)).collect()
        };
        let (parameters, selector) = (each(&|i, ty| format!(" m{n}:({ty})a{i}")), each(&|_, _| format!("m{n}:")));
        let received = each(&|i, ty| format!("CHECK(is_{ty}(a{i}, {n} + {i}));"));
        writeln!(methods, "- ({result}){parameters} {{ calls++; {received} return make_{result}({n}); }}")?;

        let read = each(&|i, ty| format!("GET({ty}, {n} + {i}, {i})"));
        let answer = format!("{read} {result} r = make_{result}({n} + 1); [call setReturnValue:&r];");
        writeln!(source, "static void answer{n}(NSInvocation *call) {{ calls++; {answer} }}")?;

        let written = each(&|i, ty| format!("PUT({ty}, {n} + {i}, {i})"));
        let passed = each(&|i, ty| format!(" m{n}:make_{ty}({n} + {i})"));
        writeln!(
            checks,
            "call = invocation(target, @selector({selector})); {written} [call invoke]; GET({result}, {n}, -1)"
        )?;
        writeln!(checks, "spy.answer = answer{n}; CHECK(is_{result}([(Target *)spy{passed}], {n} + 1));")?;
    }
    writeln!(source, "@interface Target : NSObject\n@end\n@implementation Target\n{methods}@end")?;
    writeln!(source, "int main(void) {{ @autoreleasepool {{")?;
    writeln!(
        source,
        "static Target *target; Spy *spy = [Spy alloc]; spy.target = target = [Target new]; NSInvocation *call;"
    )?;
    writeln!(source, "{checks}printf(\"%d calls, %d wrong\", calls, failures);\n}} }}")?;
    Ok(source)
}

#[test]
fn calls_and_forwarded_calls_agree_with_clang() {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("signatures.m");
    std::fs::write(&file, program(&mut Random(1)).unwrap()).unwrap();
    let output = support::bounded(&*support::IRONSTEP).arg("run").arg(&file).output().unwrap();
    let report = format!("{}:\n{}", file.display(), String::from_utf8_lossy(&output.stderr));
    assert_eq!(String::from_utf8_lossy(&output.stdout), format!("{} calls, 0 wrong", 2 * SIGNATURES), "{report}");
}
