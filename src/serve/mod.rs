//! The workbench's server: the only code that touches the network.

mod assets;
mod parsing;
mod query;
mod views;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Path, Request, State};
use axum::http::{HeaderValue, StatusCode, Uri, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use query::Query;
use tokio::sync::Semaphore;

use crate::source::{Limit, Limits, Progress};

pub const MOST_BYTES: usize = 4_000_000;
const MOST_TIME: Duration = Duration::from_secs(20);
const MOST_AT_ONCE: usize = 3;
/// Far below the command line's, since a page must answer while its user waits.
const CAPS: [(Limit, usize); 8] = [
    (Limit::States, 200_000),
    (Limit::Entries, 50_000_000),
    (Limit::ScannerStates, 20_000),
    (Limit::Nodes, 200_000),
    (Limit::TraceSteps, 5000),
    (Limit::Rules, 50_000),
    (Limit::Steps, 2_000_000),
    (Limit::Value, 1_000_000),
];
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; \
    img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// The grammar named on the command line.
pub struct Opening {
    pub name: String,
    pub text: String,
}

struct Server {
    port: u16,
    start: String,
    limits: Limits,
    workers: Arc<Semaphore>,
}

/// Stops a request's work once nobody waits for it.
struct Interest(Arc<Progress>);

impl Drop for Interest {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

pub fn run(listener: TcpListener, opening: Option<Opening>, limits: &Limits) -> io::Result<()> {
    let server = Arc::new(Server {
        port: listener.local_addr()?.port(),
        start: assets::start(opening).to_string(),
        limits: CAPS
            .iter()
            .fold(limits.clone(), |limits, &(limit, most)| limits.capped(limit, most)),
        workers: Arc::new(Semaphore::new(MOST_AT_ONCE)),
    });
    let router = Router::new()
        .route(
            "/api/start",
            get(async |State(server): State<Arc<Server>>| json(server.start.clone())),
        )
        .route("/api/{view}", post(answer))
        .fallback(get(asset))
        .layer(DefaultBodyLimit::max(MOST_BYTES))
        .layer(middleware::from_fn_with_state(server.clone(), guard))
        .with_state(server);
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
}

fn json(text: String) -> Response {
    ([(header::CONTENT_TYPE, "application/json")], text).into_response()
}

async fn asset(address: Uri) -> Response {
    match assets::find(address.path()) {
        Some((kind, text)) => ([(header::CONTENT_TYPE, kind)], text).into_response(),
        None => (StatusCode::NOT_FOUND, "There is no such page.\n").into_response(),
    }
}

/// Another site's page can reach a loopback port, under its own name or by sending to ours.
async fn guard(State(server): State<Arc<Server>>, request: Request, next: Next) -> Response {
    let is_ours = |scheme: &str, value: &HeaderValue| {
        let is_host = |host: &&str| {
            *value == format!("{scheme}{host}:{}", server.port)
                || (server.port == 80 && *value == format!("{scheme}{host}"))
        };
        ["127.0.0.1", "localhost"].iter().any(is_host)
    };
    let headers = request.headers();
    let is_welcome = headers.get(header::HOST).is_some_and(|host| is_ours("", host))
        && headers.get(header::ORIGIN).is_none_or(|origin| is_ours("http://", origin));
    let mut response = match is_welcome {
        true => next.run(request).await,
        false => {
            (StatusCode::FORBIDDEN, "The workbench answers only its own page, on this computer.\n")
                .into_response()
        }
    };
    for (name, value) in [
        ("content-security-policy", POLICY),
        ("x-content-type-options", "nosniff"),
        ("cross-origin-resource-policy", "same-origin"),
        ("referrer-policy", "same-origin"),
        ("cache-control", "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

async fn answer(
    State(server): State<Arc<Server>>,
    Path(name): Path<String>,
    body: Bytes,
) -> Response {
    let Some(view) = views::find(&name) else {
        return (StatusCode::NOT_FOUND, "There is no such view.\n").into_response();
    };
    let Some(query) = Query::read(&body) else {
        return (StatusCode::BAD_REQUEST, "A request is a JSON object with a grammar.\n")
            .into_response();
    };
    let mut limits = server.limits.clone();
    limits.progress = Arc::default();
    let _interest = Interest(limits.progress.clone());
    let work = async {
        let permit = server.workers.clone().acquire_owned().await;
        let work = move || (views::answer(view, &query, &limits).to_string(), permit);
        tokio::task::spawn_blocking(work).await
    };
    match tokio::time::timeout(MOST_TIME, work).await {
        Ok(Ok((text, _))) => json(text),
        Ok(Err(_)) => {
            (StatusCode::INTERNAL_SERVER_ERROR, "naur failed on this grammar.\n").into_response()
        }
        Err(_) => (
            StatusCode::SERVICE_UNAVAILABLE,
            "This takes too long for the workbench: use the command line.\n",
        )
            .into_response(),
    }
}
