//! Files, bundles, the process and user defaults.
