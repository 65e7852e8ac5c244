/** Has the shell ask before a reload or a close, while `isUnsaved` holds. Returns the function that ends the guard. */
export function guardUnsaved(isUnsaved: () => boolean): () => void {
  const hold = (event: BeforeUnloadEvent): void => {
    if (isUnsaved()) event.preventDefault();
  };
  addEventListener('beforeunload', hold);
  return () => removeEventListener('beforeunload', hold);
}
