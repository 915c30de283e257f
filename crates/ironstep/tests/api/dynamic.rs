use ironstep::prelude::*;
use ironstep::{Error, ErrorKind, Guard, Moment, Proxy, autoreleasepool, catch};

use crate::classes::{Frame, Point};
use crate::failure;
use crate::observing::rest;

#[class(extends = NSObject)]
struct Printer;

#[methods]
impl Printer {
    #[method("echo:", "stamp:", "relay:", "spin:")]
    fn echo(&self, text: &str) -> String {
        text.into()
    }

    #[method("page")]
    fn page(_class: Class) -> Frame {
        Frame { size: Point(210.0, 297.0), ..Frame::default() }
    }

    #[method("newSheet")]
    fn new_sheet(&self) -> String {
        String::new()
    }
}

#[class(extends = Printer)]
struct Plotter;

const LONG: &str = "text that is too long to be tagged";

fn append(class: Class, selector: &str, mark: &'static str) -> Guard {
    let guard = class.swizzle(selector, move |call, original| {
        original.call()?;
        autoreleasepool(|| call.set_result(call.result::<String>()? + mark))
    });
    guard.unwrap()
}

#[test]
fn swizzles_nest_and_undo_in_any_order() {
    let stamp = |printer: &Printer| printer.send::<String>("stamp:", (LONG,)).unwrap().replace(LONG, "");
    let (printer, plotter) = (Printer::new(), Plotter::new());
    let below = append(Plotter::class(), "stamp:", "c");
    let (first, second) = (append(Printer::class(), "stamp:", "a"), append(Printer::class(), "stamp:", "b"));
    assert_eq!([stamp(&printer), stamp(&plotter)], ["ab", "abc"]);
    drop(first);
    assert_eq!(stamp(&plotter), "bc");
    drop((second, below));
    assert_eq!([stamp(&printer), stamp(&plotter)], ["", ""]);
    let _again = append(Printer::class(), "stamp:", "d");
    assert_eq!(stamp(&plotter), "d");
}

#[test]
fn swizzling_races_with_sends() {
    let printer = Printer::new();
    std::thread::scope(|scope| {
        scope.spawn(|| (0..500).for_each(|_| drop(append(Printer::class(), "spin:", "!"))));
        for _ in 0..500 {
            assert_eq!(printer.send::<String>("spin:", (LONG,)).unwrap().trim_end_matches('!'), LONG);
        }
    });
}

#[test]
fn a_class_method_with_a_large_result_is_swizzled() {
    let _guard = Printer::class().swizzle_class_method("page", |call, original| {
        original.call()?;
        assert_eq!(failure(call.result::<Point>()), ErrorKind::WrongType);
        call.set_result(Frame { origin: Point(1.0, 1.0), ..call.result()? })
    });
    assert_eq!(Printer::page(Plotter::class()), Frame { origin: Point(1.0, 1.0), size: Point(210.0, 297.0) });
}

#[test]
fn interception_is_for_one_object() {
    let printer = Printer::new();
    let before = printer.intercept("echo:", Moment::Before, |call| {
        assert!(call.argument::<String>(1).is_err() && call.set_argument(0, 1.5).is_err());
        match call.argument::<String>(0)?.as_str() {
            "jam" => Err(Error::exception("Jam", "no paper")),
            text => autoreleasepool(|| call.set_argument(0, text.to_uppercase())),
        }
    });
    assert_eq!(autoreleasepool(|| [printer.echo(LONG), Printer::new().echo(LONG)]), [LONG.to_uppercase(), LONG.into()]);
    assert_eq!(catch(|| printer.echo("jam")).unwrap_err().name(), "Jam");
    drop(before);
    let calls = printer.calls("echo:", |call| call.result::<String>().ok()).unwrap();
    assert_eq!(printer.echo("jam"), "jam");
    drop(printer);
    assert_eq!(rest(calls), ["jam"]);
}

#[test]
fn some_methods_cannot_be_replaced() {
    for (selector, kind) in
        [("release", ErrorKind::Refused), ("newSheet", ErrorKind::Refused), ("fly", ErrorKind::MissingMethod)]
    {
        assert_eq!(failure(Printer::class().swizzle(selector, |_, _| Ok(()))), kind);
        assert_eq!(failure(Printer::new().intercept(selector, Moment::After, |_| Ok(()))), kind);
    }
}

#[test]
fn proxies_chain_and_check_their_targets() {
    let printer = Printer::new();
    let inner = Proxy::new(Printer::class(), move |call| call.forward_to(&printer));
    let outer = Proxy::new(Printer::class(), move |call| {
        assert_eq!(failure(call.forward_to(&NSObject::new())), ErrorKind::MissingMethod);
        call.forward_to(&inner)
    });
    assert!(outer.responds_to("relay:") && !outer.responds_to("fly") && outer.downcast::<Printer>().is_none());
    assert_eq!(outer.send::<String>("relay:", (LONG,)).unwrap(), LONG);
    let idle = Proxy::new(Printer::class(), |_| Ok(()));
    assert_eq!(idle.send("relay:", (LONG,)), Ok(None::<String>));
}
