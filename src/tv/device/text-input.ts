/**
 * A field that is never seen, for what no key code carries: accents from dead keys, an input method's words, and
 * what is pasted. It is not for a TV, which would answer its focus with a keyboard of its own.
 * @returns the function that says whether text is wanted
 */
export function hiddenField(onText: (text: string) => void): (wanted: boolean) => void {
  const field = document.createElement('input');
  field.style.cssText = 'position:fixed;left:10%;top:20%;width:1px;opacity:0;pointer-events:none';
  field.tabIndex = -1;
  field.autocomplete = 'off';
  const hand = (): void => {
    const { value } = field;
    field.value = '';
    if (value) onText(value);
  };
  field.addEventListener('input', (event) => (event as InputEvent).isComposing || hand());
  field.addEventListener('compositionend', hand);
  return (wanted) => {
    if (wanted === (document.activeElement === field)) return;
    if (wanted) document.body.appendChild(field).focus();
    else field.remove();
  };
}
