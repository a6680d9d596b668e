export async function writeFonts() {}
