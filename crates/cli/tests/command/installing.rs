//! An installed Ironstep, used with its command, with plain clang and with CMake.

use crate::images::{SQUARE_OUTPUT, shapes};
use crate::sandbox::{Outcome, Sandbox};
use crate::support::{CHECKOUT, IRONSTEP};

const FIND_PACKAGE: &str = "export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig";

fn package(sandbox: &Sandbox, script: &str, output: &str) {
    let script = CHECKOUT.join("packaging").join(script);
    Outcome::of(sandbox.command(script).arg(IRONSTEP.parent().unwrap()).arg(output)).succeeds();
}

#[test]
fn plain_clang_builds_with_pkg_config() {
    let sandbox = shapes();
    package(&sandbox, "install", "prefix");
    let newest = sandbox.shell("ls /usr/bin | grep -xE 'clang(-[0-9]+)?' | sort -V | tail -n 1").succeeds().out;
    for clang in ["clang", newest.trim()] {
        for linker in ["bfd", "lld"] {
            let script = format!(
                "{FIND_PACKAGE}
                 build() {{ {clang} $(pkg-config --cflags --libs ironstep) -fobjc-arc -O2 -Werror \\
                     -fuse-ld={linker} -ffunction-sections -fdata-sections -Wl,--gc-sections \"$@\"; }}
                 build -shared Shape.m -o libShape.so
                 build Square.m Doubling.m ./libShape.so -lironstep -o square
                 ./square"
            );
            assert_eq!(sandbox.shell(&script).prints(SQUARE_OUTPUT).error, "", "{clang} with {linker}");
        }
    }
}

#[test]
fn the_cmake_example_builds() {
    let sandbox = Sandbox::with(&[]);
    package(&sandbox, "install", "prefix");
    let example = CHECKOUT.join("examples/cmake");
    let configure = ["-B", "build", "-DCMAKE_OBJC_COMPILER=clang", "-DCMAKE_PREFIX_PATH=prefix", "-S"];
    let mut cmake = sandbox.command("cmake");
    Outcome::of(cmake.args(configure).arg(example).env("PKG_CONFIG_PATH", sandbox.path("prefix/lib/pkgconfig")))
        .succeeds();
    sandbox.shell("cmake --build build >&2; build/example").prints("small primes: 2, 3, 5, 7\n");
}

#[test]
fn both_packages_work_wherever_they_are_unpacked() {
    let sandbox = shapes();
    package(&sandbox, "dist", "dist");
    sandbox.shell("dpkg-deb --field dist/*.deb Depends").succeeds().says(&["clang"]);
    sandbox.shell("dpkg-deb --extract dist/*.deb root; mkdir top; tar -C top -xf dist/*.tar.gz").succeeds();
    sandbox.shell("mv top/* 'moved here'; ln -s 'moved here/bin/ironstep' linked").succeeds();
    for (command, library) in [("root/usr/bin/ironstep", "/root/usr/lib/"), ("./linked", "/moved here/lib/")] {
        let script = format!("{command} build Square.m Shape.m Doubling.m; ./Square");
        sandbox.shell(&script).prints(SQUARE_OUTPUT);
        sandbox.shell("ldd Square").succeeds().says(&[library]);
    }
}
