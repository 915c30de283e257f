//! Rust and Objective-C in one program: each language extends and observes a class of the other.

#![forbid(unsafe_code)]

use ironstep::prelude::*;
use ironstep::{Block, KeyPath, Result};

#[class(extends = NSObject, export)]
struct Sensor {
    #[property]
    reading: f64,
}

#[methods]
impl Sensor {
    #[method("initWithReading:")]
    fn init_with_reading(this: Id<Self>, reading: f64) -> Id<Self> {
        this.set_reading(reading);
        this
    }

    #[method("unit")]
    fn unit(&self) -> String {
        "Pa".into()
    }

    #[method("formatUsing:")]
    fn format_using(&self, format: &Block<(f64,), String>) -> Result<String> {
        Ok(format!("{} {}", format.call((self.reading(),))?, self.unit()))
    }

    #[method("calibrateAgainst:")]
    fn calibrate_against(&self, other: &Sensor) {
        self.set_reading(other.reading());
    }
}

#[class(extends = Sensor, foreign)]
struct Barometer;

#[class(extends = NSObject, foreign)]
struct Dashboard;

/// A Rust subclass of an Objective-C class.
#[class(extends = Dashboard)]
struct LoudDashboard;

#[methods]
impl LoudDashboard {
    #[method("prefix")]
    fn prefix(&self) -> String {
        self.super_prefix().to_uppercase()
    }
}

fn main() -> Result<()> {
    let (barometer, dashboard) = (Barometer::new(), LoudDashboard::new());
    assert_eq!(barometer.send::<String>("report", ())?, r#"{"hPa":1013}"#);

    // Objective-C observes the Rust property, and Rust the Objective-C one.
    dashboard.send::<()>("watch:", (&barometer,))?;
    let mut texts = KeyPath::<Dashboard, Option<String>>::named("text").values(&dashboard)?;
    barometer.set_reading(990.5);
    assert_eq!([texts.try_next(), texts.try_next()], [Some(None), Some(Some("NOW 990.5 hPa".into()))]);

    // A Rust method refuses an object of the wrong class with an exception.
    let problem: String = dashboard.send("problemCalibrating:against:", (&barometer, &dashboard))?;
    assert!(problem.ends_with("calibrateAgainst:], argument 1: expected Sensor, but got LoudDashboard"), "{problem}");

    println!("{}", dashboard.send::<String>("text", ())?);
    Ok(())
}
