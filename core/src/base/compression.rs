//! Gzip and Zstandard streams, as the usual tools write them.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;
use ruzstd::decoding::StreamingDecoder;

pub(crate) fn is_gzip(start: &[u8]) -> bool {
    start.starts_with(b"\x1f\x8b")
}

pub(crate) fn is_zstd(start: &[u8]) -> bool {
    start.starts_with(b"\x28\xb5\x2f\xfd") || is_skippable(start)
}

/// `pzstd` puts such a frame before each real one.
fn is_skippable(start: &[u8]) -> bool {
    matches!(start, [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..])
}

/// Reads gzip members up to the end, or up to the zeros with which `bsdtar` pads a stream.
pub(crate) struct Gunzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Gunzip<R> {
    pub fn new(packed: R) -> Self {
        Self(Some(GzDecoder::new(packed)))
    }
}

impl<R: BufRead> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = member.get_mut().fill_buf()?.first().is_some_and(|&byte| byte != 0);
            self.0 =
                self.0.take().filter(|_| has_more).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

/// Appends the stream's content to `bytes`, until that has `most`.
pub(crate) fn read_zstd(
    mut packed: impl BufRead,
    most: u64,
    bytes: &mut Vec<u8>,
) -> io::Result<()> {
    while (bytes.len() as u64) < most && !packed.fill_buf()?.is_empty() {
        // A frame's start may lie across the end of the reader's buffer.
        let mut start = [0; 8];
        packed.read_exact(&mut start)?;
        if is_skippable(&start) {
            let [.., a, b, c, d] = start;
            io::copy(
                &mut (&mut packed).take(u32::from_le_bytes([a, b, c, d]).into()),
                &mut io::sink(),
            )?;
            continue;
        }
        let mut frame =
            StreamingDecoder::new(start.chain(&mut packed)).map_err(io::Error::other)?;
        (&mut frame).take(most - bytes.len() as u64).read_to_end(bytes)?;
        let stated = frame.decoder.get_checksum_from_data();
        let is_whole = (bytes.len() as u64) < most;
        if is_whole && stated.is_some() && stated != frame.decoder.get_calculated_checksum() {
            return Err(io::Error::other("wrong checksum"));
        }
    }
    Ok(())
}
