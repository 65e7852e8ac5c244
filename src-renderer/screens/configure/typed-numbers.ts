/** Reads "1,000" as a thousand. What is not a number is NaN, which the configuration's check then names. */
export function numberTyped(text: string): number {
  const plain = /^[1-9]\d{0,2}([,' ]\d{3})+$/.test(text.trim()) ? text.replace(/\D/g, '') : text;
  return plain.trim() === '' ? NaN : Number(plain);
}
