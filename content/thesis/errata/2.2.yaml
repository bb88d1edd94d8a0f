- rows: ["4100"]
  columns: [ba]
  status: misread
  corrected: "0.3136"
  cause: A 1 read as 7. The column rises steadily, and B in the same row follows from 0.3136.
- rows: ["3900"]
  columns: [ba]
  status: misread
  corrected: "0.2878"
  cause: The small last digit. B in the same row follows from 0.2878, and not from 0.2871.
