for (const input of document.querySelectorAll(".multiplied input")) {
  const output = input.closest("p").querySelector("output");
  const cents = { minimumFractionDigits: 2, maximumFractionDigits: 2 };
  input.addEventListener("input", () => {
    const total = input.valueAsNumber * input.dataset.rate;
    output.value = total >= 0 ? total.toLocaleString(document.documentElement.lang, cents) : "";
  });
}
