#let navy = rgb("#14375e")

#let report(title, subtitle, lang, body) = {
  let fonts = if lang == "ja" { ("IPAexGothic", "DejaVu Sans") } else { ("DejaVu Sans", "IPAexGothic") }
  set document(title: title, date: none)
  set text(font: fonts, size: if lang == "ja" { 9pt } else { 8.5pt }, lang: lang, hyphenate: false)
  set page(
    paper: "a4",
    margin: (x: 17mm, top: 20mm, bottom: 18mm),
    numbering: "1 / 1",
    header: context if here().page() > 1 { align(right, text(7pt, luma(100), title)) },
  )
  show math.equation: set text(font: ("New Computer Modern Math", "DejaVu Sans", "IPAexGothic"), size: 9.5pt)
  show heading: set text(navy)
  show heading: set block(above: 1.5em, below: 0.8em)
  show heading.where(level: 1): it => block(width: 100%, stroke: (bottom: 1pt + navy), inset: (bottom: 4pt), sticky: true, it.body)
  show outline.entry.where(level: 1): set block(above: 0.9em)
  block(text(17pt, weight: "bold", title))
  block(text(11pt, luma(85), subtitle))
  body
}

#let contents(title, depth) = {
  pagebreak()
  outline(title: title, depth: depth, indent: 1.5em)
  pagebreak()
}

#let lead(words) = block(sticky: true, above: 1.1em, below: 0.7em, text(weight: "bold", fill: navy, words))
#let bad(words) = text(weight: "bold", fill: rgb("#b2182b"), words)

#let numbered-table(caption, header, sides, cells) = block(above: 1.4em, below: 1.4em, breakable: cells.len() > 12 * header.len(), {
  block(sticky: true, below: 0.5em, text(0.92em, weight: "bold", caption))
  set text(if header.len() > 9 { 0.72em } else if header.len() > 6 { 0.8em } else { 0.9em })
  set par(leading: 0.45em)
  let padded(gap) = table(
    columns: header.len(),
    align: sides,
    inset: (x: 3pt + gap, y: 3pt),
    stroke: (_, y) => (top: if y < 2 { 0.6pt + navy } else { 0.3pt + luma(205) }, bottom: 0.3pt + luma(205)),
    fill: (_, y) => if y == 0 { rgb("#eef2f6") },
    table.header(..header),
    ..cells.map(cell => table.cell(breakable: false, cell)),
  )
  // A narrow table is spread towards the width of the page.
  context padded(calc.clamp((175mm - measure(padded(0pt)).width) / (2 * header.len()) / 1pt, 0, 22) * 1pt)
})

#let numbered-figure(caption, path) = block(breakable: false, width: 100%, above: 1.4em, below: 1.4em, {
  image(path, width: 100%)
  align(center, text(0.92em, weight: "bold", caption))
})

#let fitted(piece) = context {
  let share = calc.min(1, 165mm / measure(piece).width)
  box(text(size: share * 1em, { show math.equation: set text(size: share * 9.5pt); piece }))
}

#let step(name, source, pieces) = block(breakable: false, width: 100%, spacing: 0pt, inset: (left: 3mm, y: 3.5pt), stroke: (bottom: 0.3pt + luma(225)), {
  block(below: 4pt, grid(columns: (1fr, auto), column-gutter: 1em, text(0.9em, name), text(0.8em, luma(100), source)))
  // Lines are as tall as their fractions.
  set text(top-edge: "bounds", bottom-edge: "bounds")
  pad(left: 5mm, par(leading: 5pt, pieces.join(sym.zws)))
})

#let listing(content) = columns(3, gutter: 4mm, {
  set text(font: ("DejaVu Sans Mono", "IPAexGothic"), size: 6pt)
  set par(leading: 0.4em)
  // A long word may break anywhere.
  show regex("\S{36,}"): word => word.text.clusters().join(sym.zws)
  content
})
