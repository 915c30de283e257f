//! Stored properties, observation tokens and target-action.
