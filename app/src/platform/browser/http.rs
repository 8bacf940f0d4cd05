//! As little HTTP as a browser needs to fetch a file: one request on each connection.
//!
//! Browsers hold several connections open in case they need them, so each gets its own thread, up
//! to a limit.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

/// Bytes before a request's body. Other servers on loopback may have set many cookies.
const LONGEST_HEAD: u64 = 256 << 10;
const MOST_HEADERS: usize = 100;
/// A browser opens about six to one host. Any beyond this many are refused.
pub const MOST_CONNECTIONS: usize = 64;
/// How long a connection may be silent, or take nothing in.
const PATIENCE: Duration = Duration::from_secs(30);
/// The wait after a failure to accept, which lasts while no file can be opened.
const PAUSE: Duration = Duration::from_millis(100);

pub enum Response {
    File { file: File, media_type: &'static str },
    Refusal { status: &'static str, text: &'static str },
}

/// A port on loopback that answers until this is dropped.
pub struct Listener {
    address: SocketAddr,
    is_closed: Arc<AtomicBool>,
}

impl Listener {
    /// `answer` is given the target of each `GET` or `HEAD` that names this very port as its host,
    /// so that a web site cannot point a name of its own at it.
    pub fn start(answer: impl Fn(&str) -> Response + Send + Sync + 'static) -> io::Result<Self> {
        let socket = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let address = socket.local_addr()?;
        let answer = Arc::new(answer);
        let is_closed = Arc::new(AtomicBool::new(false));
        let listener = Self { address, is_closed: is_closed.clone() };
        thread::Builder::new().name("page server".into()).spawn(move || {
            let seats_taken = Arc::default();
            for stream in socket.incoming().take_while(|_| !is_closed.load(Ordering::SeqCst)) {
                let Ok(mut stream) = stream else {
                    thread::sleep(PAUSE);
                    continue;
                };
                let Some(seat) = Seat::take(&seats_taken) else {
                    let busy = Response::Refusal { status: "503 Service Unavailable", text: "" };
                    _ = send(&mut stream, busy, false);
                    continue;
                };
                let answer = answer.clone();
                // Either failure only closes this one connection, which the browser can try again.
                _ = thread::Builder::new().spawn(move || {
                    _ = converse(stream, address, &*answer);
                    drop(seat);
                });
            }
        })?;
        Ok(listener)
    }

    pub fn address(&self) -> SocketAddr {
        self.address
    }
}

/// One of the [`MOST_CONNECTIONS`], given back when it is dropped.
struct Seat(Arc<AtomicUsize>);

impl Seat {
    fn take(taken: &Arc<AtomicUsize>) -> Option<Self> {
        let seat = Self(taken.clone());
        (taken.fetch_add(1, Ordering::SeqCst) < MOST_CONNECTIONS).then_some(seat)
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::SeqCst);
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        self.is_closed.store(true, Ordering::SeqCst);
        // Only a connection wakes the thread that waits for one.
        _ = TcpStream::connect_timeout(&self.address, PAUSE);
    }
}

fn converse(
    mut stream: TcpStream,
    address: SocketAddr,
    answer: &impl Fn(&str) -> Response,
) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    let head = read_head(&stream)?;
    let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
    let mut request = httparse::Request::new(&mut headers);
    let is_whole = request.parse(&head).is_ok_and(|status| status.is_complete());
    let host = request.headers.iter().find(|header| header.name.eq_ignore_ascii_case("host"));
    let refusal = |status| Response::Refusal { status, text: "" };
    let response = if !is_whole {
        refusal("400 Bad Request")
    } else if host.is_none_or(|host| host.value != address.to_string().as_bytes()) {
        refusal("403 Forbidden")
    } else if !matches!(request.method, Some("GET" | "HEAD")) {
        refusal("405 Method Not Allowed")
    } else {
        answer(request.path.unwrap_or_default())
    };
    send(&mut stream, response, request.method != Some("HEAD"))
}

fn read_head(stream: &TcpStream) -> io::Result<Vec<u8>> {
    let mut reader = BufReader::new(stream.take(LONGEST_HEAD));
    let mut head = Vec::new();
    while reader.read_until(b'\n', &mut head)? > 0 && !head.ends_with(b"\r\n\r\n") {}
    Ok(head)
}

fn send(stream: &mut TcpStream, response: Response, with_body: bool) -> io::Result<()> {
    let (status, media_type, length, body): (_, _, _, Box<dyn Read>) = match response {
        Response::File { file, media_type } => {
            ("200 OK", media_type, file.metadata()?.len(), Box::new(file))
        }
        Response::Refusal { status, text } => {
            (status, "text/plain; charset=utf-8", text.len() as u64, Box::new(text.as_bytes()))
        }
    };
    // The address holds a secret, which the sites that docs link to must not learn as a referrer.
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {length}\r\n\
         Connection: close\r\nX-Content-Type-Options: nosniff\r\n\
         Referrer-Policy: no-referrer\r\n\r\n"
    );
    stream.write_all(head.as_bytes())?;
    io::copy(&mut body.take(if with_body { length } else { 0 }), stream).map(drop)
}
