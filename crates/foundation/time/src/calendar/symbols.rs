//! The English names of eras, quarters, months and weekdays.

/// The lists that a formatter keeps. Each of months, weekdays and quarters has a standalone twin.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Names {
    Eras,
    Quarters,
    Months,
    Weekdays,
    Periods,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    Long,
    Short,
    Narrow,
}

/// A list of symbols: what it names, how wide, and whether for use outside a date.
pub type List = (Names, Width, bool);

pub fn english((names, width, _): List) -> impl Iterator<Item = &'static str> {
    let (all, length) = match (names, width) {
        (Names::Eras, Width::Long) => ("Before Christ,Anno Domini", None),
        (Names::Eras, Width::Short) => ("BC,AD", None),
        (Names::Eras, Width::Narrow) => ("B,A", None),
        (Names::Quarters, Width::Long) => ("1st quarter,2nd quarter,3rd quarter,4th quarter", None),
        (Names::Quarters, Width::Short) => ("Q1,Q2,Q3,Q4", None),
        (Names::Quarters, Width::Narrow) => ("1,2,3,4", None),
        (Names::Periods, _) => ("AM,PM", None),
        (Names::Weekdays, _) => ("Sunday,Monday,Tuesday,Wednesday,Thursday,Friday,Saturday", Some(width)),
        (Names::Months, _) => {
            ("January,February,March,April,May,June,July,August,September,October,November,December", Some(width))
        }
    };
    all.split(',').map(move |name| match length {
        Some(Width::Short) => &name[..3],
        Some(Width::Narrow) => &name[..1],
        _ => name,
    })
}

/// Calls a macro with every list's properties: `getter "selector", setter "selector", list;`.
macro_rules! for_symbol_lists {
    ($define:ident) => {
        $define! {
            eras "eraSymbols",
                set_eras "setEraSymbols:", (Eras, Short, false);
            long_eras "longEraSymbols",
                set_long_eras "setLongEraSymbols:", (Eras, Long, false);
            months "monthSymbols",
                set_months "setMonthSymbols:", (Months, Long, false);
            short_months "shortMonthSymbols",
                set_short_months "setShortMonthSymbols:", (Months, Short, false);
            very_short_months "veryShortMonthSymbols",
                set_very_short_months "setVeryShortMonthSymbols:", (Months, Narrow, false);
            standalone_months "standaloneMonthSymbols",
                set_standalone_months "setStandaloneMonthSymbols:", (Months, Long, true);
            short_standalone_months "shortStandaloneMonthSymbols",
                set_short_standalone_months "setShortStandaloneMonthSymbols:", (Months, Short, true);
            very_short_standalone_months "veryShortStandaloneMonthSymbols",
                set_very_short_standalone_months "setVeryShortStandaloneMonthSymbols:", (Months, Narrow, true);
            weekdays "weekdaySymbols",
                set_weekdays "setWeekdaySymbols:", (Weekdays, Long, false);
            short_weekdays "shortWeekdaySymbols",
                set_short_weekdays "setShortWeekdaySymbols:", (Weekdays, Short, false);
            very_short_weekdays "veryShortWeekdaySymbols",
                set_very_short_weekdays "setVeryShortWeekdaySymbols:", (Weekdays, Narrow, false);
            standalone_weekdays "standaloneWeekdaySymbols",
                set_standalone_weekdays "setStandaloneWeekdaySymbols:", (Weekdays, Long, true);
            short_standalone_weekdays "shortStandaloneWeekdaySymbols",
                set_short_standalone_weekdays "setShortStandaloneWeekdaySymbols:", (Weekdays, Short, true);
            very_short_standalone_weekdays "veryShortStandaloneWeekdaySymbols",
                set_very_short_standalone_weekdays "setVeryShortStandaloneWeekdaySymbols:", (Weekdays, Narrow, true);
            quarters "quarterSymbols",
                set_quarters "setQuarterSymbols:", (Quarters, Long, false);
            short_quarters "shortQuarterSymbols",
                set_short_quarters "setShortQuarterSymbols:", (Quarters, Short, false);
            standalone_quarters "standaloneQuarterSymbols",
                set_standalone_quarters "setStandaloneQuarterSymbols:", (Quarters, Long, true);
            short_standalone_quarters "shortStandaloneQuarterSymbols",
                set_short_standalone_quarters "setShortStandaloneQuarterSymbols:", (Quarters, Short, true);
        }
    };
}
pub(crate) use for_symbol_lists;
