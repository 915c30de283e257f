//! Turns a failure of clang or the linker into a message that says what to do.

use super::Failure;
use anyhow::{Error, anyhow};
use std::io::Write;

const SCOPE: &str = "Ironstep has Foundation, XCTest, Dispatch and part of CoreFoundation. \
     Leave this file out (`exclude` in ironstep.toml), or guard the code with `#if __has_include(...)`.";

#[rustfmt::skip]
const ABSENT_FRAMEWORKS: &[&str] = &[
    "Accelerate", "AppKit", "ApplicationServices", "AudioToolbox", "AVFoundation", "AVKit", "Carbon", "CFNetwork",
    "CloudKit", "Cocoa", "CommonCrypto", "Contacts", "CoreAudio", "CoreBluetooth", "CoreData", "CoreGraphics",
    "CoreImage", "CoreLocation", "CoreMedia", "CoreML", "CoreMotion", "CoreServices", "CoreTelephony", "CoreText",
    "CoreVideo", "EventKit", "GameKit", "GLKit", "HealthKit", "ImageIO", "IOKit", "JavaScriptCore", "MapKit", "Metal",
    "MetalKit", "MobileCoreServices", "Network", "Photos", "Quartz", "QuartzCore", "SceneKit", "Security", "SpriteKit",
    "StoreKit", "SwiftUI", "SystemConfiguration", "UIKit", "UniformTypeIdentifiers", "UserNotifications", "WatchKit",
    "WebKit",
];

#[rustfmt::skip]
const NETWORKING_CLASSES: &[&str] = &[
    "NSCachedURLResponse", "NSHost", "NSHTTP", "NSMutableURLRequest", "NSNetService", "NSURLAuthentication",
    "NSURLCache", "NSURLConnection", "NSURLCredential", "NSURLProt", "NSURLRequest", "NSURLResponse", "NSURLSession",
];

/// Phrases of clang and the linkers, and the remedy for each. The first that occurs is given.
const REMEDIES: &[(&[&str], &str)] = &[
    (&["'stdio.h' file not found"], "Install the C library's headers: `sudo apt-get install libc6-dev`."),
    (&["' file not found"], "Name the header's folder with -I (`include` in ironstep.toml), or install its package."),
    (
        &["ARC forbids explicit message send", "not available in automatic reference counting"],
        "For manual retain and release, use --no-arc, or list the file under `no-arc` in ironstep.toml.",
    ),
    (&["does not belong to the input codeset", "source file is not valid UTF-8"], "Save the file as UTF-8."),
    (&["libclang_rt."], "Install clang's run-time libraries: `sudo apt-get install libclang-rt-VERSION-dev`."),
    (
        &["undefined symbol: main\n", "undefined reference to `main'", "undefined reference to 'main'"],
        "No file defines main(). For XCTest suites, use `ironstep test`.",
    ),
    (
        &["unable to find library", "cannot find -l"],
        "Install the library's development package, or name its folder with -L (`library-folders` in ironstep.toml).",
    ),
    (
        &["undefined symbol", "undefined reference"],
        "Add the source file that defines it, or its library with -l (`libraries` in ironstep.toml).",
    ),
    (&["duplicate symbol", "multiple definition"], "Leave one of the two files out (`exclude` in ironstep.toml)."),
];

/// Prints the tool's own messages where they help, and gives the closing error. `action` is what failed.
pub fn explain(error: Error, action: &str, clang_version: u32) -> Error {
    let Some(failure) = error.downcast_ref::<Failure>() else { return error };
    let messages = failure.plain_messages();
    if let Some(absent) = messages.lines().find(|line| line.contains("error: ")).and_then(out_of_scope) {
        return anyhow!("cannot {action}: {absent}, which Ironstep does not provide\n{SCOPE}");
    }
    let _ = std::io::stderr().write_all(&failure.messages);
    match REMEDIES.iter().find(|(phrases, _)| phrases.iter().any(|phrase| messages.contains(phrase))) {
        Some((_, remedy)) => anyhow!("cannot {action}\n{}", remedy.replace("VERSION", &clang_version.to_string())),
        None if messages.is_empty() => anyhow!("cannot {action}: {failure}"),
        None => anyhow!("cannot {action}; fix the errors above"),
    }
}

fn out_of_scope(line: &str) -> Option<String> {
    let (place, message) = line.split_once(": fatal error: ").or_else(|| line.split_once(": error: "))?;
    let place = place.rsplit_once(':')?.0;
    let name = message.split(['\'', '/']).nth(1)?;
    if message.ends_with("not found") && ABSENT_FRAMEWORKS.contains(&name) {
        return Some(format!("{place} imports the framework {name}"));
    }
    let is_undeclared = ["unknown", "undeclared", "forward", "cannot find"].iter().any(|word| message.contains(word));
    (is_undeclared && NETWORKING_CLASSES.iter().any(|prefix| name.starts_with(prefix)))
        .then(|| format!("{place} uses the networking class {name}"))
}
