//! The users in SQLite.

use std::path::Path;

use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteRow};
use sqlx::{Row, SqliteExecutor, SqlitePool};
use typed_struct::{Error, Errors};

use crate::user::{NewUser, Page, User, UserPatch, taken};

const SCHEMA: &str = "CREATE TABLE IF NOT EXISTS users (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    email TEXT NOT NULL UNIQUE,
    age INTEGER,
    phone TEXT
)";

/// The database. Clones share its connections.
#[derive(Clone)]
pub struct Store(SqlitePool);

impl Store {
    /// Opens a database file, and creates it if there is none.
    pub async fn open(file: impl AsRef<Path>) -> sqlx::Result<Store> {
        let options = SqliteConnectOptions::new()
            .filename(file)
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal);
        let pool = SqlitePool::connect_with(options).await?;
        sqlx::query(SCHEMA).execute(&pool).await?;
        Ok(Store(pool))
    }

    /// Closes every connection. All later requests fail.
    pub async fn close(&self) {
        self.0.close().await;
    }

    pub(crate) async fn holder_of(&self, email: &str) -> sqlx::Result<Option<i64>> {
        let query = sqlx::query_scalar("SELECT id FROM users WHERE email = ?");
        query.bind(email).fetch_optional(&self.0).await
    }

    pub(crate) async fn insert(&self, new: NewUser) -> Result<User, Errors> {
        let sql = "INSERT INTO users (name, email, age, phone) VALUES (?, ?, ?, ?) RETURNING *";
        let query = sqlx::query(sql).bind(new.name).bind(new.email);
        let query = query.bind(new.age).bind(new.phone).try_map(user);
        // `fetch_one` would return at the first row, before SQLite has committed it.
        let mut rows = query.fetch_all(&self.0).await.map_err(failure)?;
        rows.pop().ok_or_else(|| failure(sqlx::Error::RowNotFound))
    }

    pub(crate) async fn get(&self, id: i64) -> Result<Option<User>, Errors> {
        select(&self.0, id).await.map_err(failure)
    }

    pub(crate) async fn list(&self, page: Page) -> Result<Vec<User>, Errors> {
        let query = sqlx::query("SELECT * FROM users WHERE id > ? ORDER BY id LIMIT ?");
        let query = query.bind(page.after).bind(page.limit).try_map(user);
        query.fetch_all(&self.0).await.map_err(failure)
    }

    /// Reads, changes and writes in one transaction, so that two patches cannot undo each other.
    pub(crate) async fn change(&self, id: i64, patch: UserPatch) -> Result<Option<User>, Errors> {
        let begun = self.0.begin_with("BEGIN IMMEDIATE").await;
        let mut transaction = begun.map_err(failure)?;
        let Some(mut user) = select(&mut *transaction, id).await.map_err(failure)? else {
            return Ok(None);
        };
        patch.apply_to(&mut user)?;
        sqlx::query("UPDATE users SET name = ?, email = ?, age = ?, phone = ? WHERE id = ?")
            .bind(&user.name)
            .bind(&user.email)
            .bind(user.age)
            .bind(&user.phone)
            .bind(id)
            .execute(&mut *transaction)
            .await
            .map_err(failure)?;
        transaction.commit().await.map_err(failure)?;
        Ok(Some(user))
    }
}

async fn select(db: impl SqliteExecutor<'_>, id: i64) -> sqlx::Result<Option<User>> {
    let query = sqlx::query("SELECT * FROM users WHERE id = ?").bind(id);
    query.try_map(user).fetch_optional(db).await
}

fn user(row: SqliteRow) -> sqlx::Result<User> {
    Ok(User {
        id: row.try_get("id")?,
        name: row.try_get("name")?,
        email: row.try_get("email")?,
        age: row.try_get("age")?,
        phone: row.try_get("phone")?,
    })
}

/// Another request can take an address between the check and the write. The table's constraint
/// catches that, and the client gets the same error as from the check.
fn failure(error: sqlx::Error) -> Errors {
    match error.as_database_error() {
        Some(refusal) if refusal.is_unique_violation() => taken().at("email").into(),
        _ => Error::internal(error).into(),
    }
}
