//! `ferrodex mcp`: the Model Context Protocol on standard input and output, for coding assistants.
//!
//! The tools only read. They never use the network or run cargo.

mod answers;
mod pages;
mod tools;

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use rmcp::model::{
    CacheScope, CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock,
    Implementation, ListToolsResult, PaginatedRequestParams, ServerCapabilities, ServerConfig,
};
use rmcp::service::{RequestContext, ServerInitializeError};
use rmcp::{ErrorData, RoleServer, ServerHandler, ServiceExt};

use self::tools::Call;
use crate::platform::home::Home;
use crate::session::Session;

const INSTRUCTIONS: &str = "Offline Rust documentation for the exact versions that this project \
    uses: its own crates, its dependencies, the standard library and the Rust books. Look an API \
    up here rather than relying on memory. `search` finds items by name, path, type signature or \
    question, and `show` reads one.";
/// The tools are the same for as long as the program runs.
const TOOLS_STAY_MILLIS: u64 = 60 * 60 * 1000;

/// Serves until the input ends. Without `named` docs, those of the current folder are used.
pub fn serve(home: &Home, named: &[PathBuf]) -> Result<()> {
    let session = Arc::new(Mutex::new(Session::blocking(home, home.loader(), named)));
    // The handshake does not wait for the docs, but the first call does.
    let (loading, is_locked) = (Arc::clone(&session), std::sync::mpsc::channel());
    std::thread::spawn(move || {
        let mut session = loading.lock().unwrap_or_else(PoisonError::into_inner);
        let _ = is_locked.0.send(());
        session.load_now();
        session.watch();
    });
    is_locked.1.recv()?;

    let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build()?;
    let outcome = runtime.block_on(async {
        match (Server { session }).serve(rmcp::transport::stdio()).await {
            Ok(running) => Ok(running.waiting().await.map(drop)?),
            Err(ServerInitializeError::ConnectionClosed(_)) => Ok(()),
            Err(error) => Err(error.into()),
        }
    });
    // Nobody waits for a search that is still running.
    runtime.shutdown_background();
    outcome
}

struct Server {
    session: Arc<Mutex<Session>>,
}

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("ferrodex", env!("CARGO_PKG_VERSION")))
            .with_instructions(INSTRUCTIONS)
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        let list = ListToolsResult::with_all_items(tools::all());
        Ok(list.with_ttl_ms(TOOLS_STAY_MILLIS).with_cache_scope(CacheScope::Public))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        _: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let Some(call) = Call::read(&request.name, request.arguments.unwrap_or_default()) else {
            return Err(ErrorData::invalid_params(
                format!("no tool is named {}", request.name),
                None,
            ));
        };
        let session = Arc::clone(&self.session);
        let answered = tokio::task::spawn_blocking(move || {
            let mut session = session.lock().unwrap_or_else(PoisonError::into_inner);
            session.refresh();
            answers::to(&call?, &mut session)
        });
        let result = match answered.await.unwrap_or_else(|panic| Err(panic.to_string())) {
            Ok(text) => CallToolResult::success(vec![ContentBlock::text(text)]),
            Err(why) => CallToolResult::error(vec![ContentBlock::text(pages::first(&why))]),
        };
        Ok(result.into())
    }
}
