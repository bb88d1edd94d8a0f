// The Copy buttons in each item's info box.
document.addEventListener("click", async (event) => {
  const button = event.target.closest("button.copy");
  if (!button) return;
  const citation = button.parentElement.nextElementSibling;
  try {
    await navigator.clipboard.writeText(citation.textContent);
    button.textContent = "Copied";
  } catch {
    // Without the clipboard, leave the text ready for the keyboard.
    getSelection().selectAllChildren(citation);
    button.textContent = "Selected";
  }
  setTimeout(() => (button.textContent = "Copy"), 2000);
});
