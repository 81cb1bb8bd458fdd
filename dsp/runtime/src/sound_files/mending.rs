//! Old WAV and AIFF files often give wrong lengths for themselves, which the decoder refuses.

/// Makes the file and each chunk end no later than the bytes do. Says whether it is such a file.
pub fn mend_lengths(bytes: &mut [u8]) -> bool {
    let is_wav = bytes.starts_with(b"RIFF");
    if !is_wav && !bytes.starts_with(b"FORM") || bytes.len() < 12 {
        return false;
    }
    let read = if is_wav { u32::from_le_bytes } else { u32::from_be_bytes };
    let write = if is_wav { u32::to_le_bytes } else { u32::to_be_bytes };
    let (total, mut start) = (bytes.len(), 12);
    bytes[4..8].copy_from_slice(&write((total - 8) as u32));
    while let Some(field) = bytes.get_mut(start + 4..).and_then(<[u8]>::first_chunk_mut) {
        let len = (read(*field) as usize).min(total - start - 8);
        *field = write(len as u32);
        start += 8 + len.next_multiple_of(2);
    }
    true
}
