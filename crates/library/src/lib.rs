//! The shared library that Objective-C programs link.

mod heap;

use ironstep_core as _;
use ironstep_darwin as _;
use ironstep_diagnostics as _;
use ironstep_dispatch as _;
use ironstep_dynamic as _;
use ironstep_events as _;
use ironstep_extensions as _;
use ironstep_files as _;
use ironstep_formats as _;
use ironstep_streams as _;
use ironstep_time as _;
use ironstep_xctest as _;
