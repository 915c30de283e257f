//! What Mac code takes for granted: Darwin's C functions, zones and CoreFoundation's base.

mod cf_objects;
mod cf_types;
mod objects;
mod system;
mod type_codes;
mod zones;
