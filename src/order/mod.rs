//! The level swap and the strategies that search for a small variable order.
