//! The page of search results as most programs declare it: with the eight keys that they use.

crate::twins::twins! {
    struct Twitter {
        #[garde(dive)]
        statuses: Vec<Status>,
    }

    struct Status {
        #[typed(min = 1)]
        #[garde(range(min = 1))]
        id: u64,
        #[typed(min_len = 1, max_len = 280)]
        #[garde(length(chars, min = 1, max = 280))]
        text: String,
        #[garde(dive)]
        user: User,
        retweet_count: u32,
    }

    struct User {
        id: u64,
        screen_name: String,
        followers_count: u32,
    }
}
