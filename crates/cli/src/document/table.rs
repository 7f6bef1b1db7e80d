/// Rows of text under a line of headings. Every row is as long as that line.
#[derive(Clone, Debug, Default, serde::Serialize)]
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<S: Into<String>>(columns: impl IntoIterator<Item = S>) -> Self {
        Self { columns: columns.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        let mut row: Vec<String> = cells.into_iter().collect();
        row.resize(self.columns.len(), String::new());
        self.rows.push(row);
    }

    pub fn with_rows<Row: IntoIterator<Item = String>>(
        mut self,
        rows: impl IntoIterator<Item = Row>,
    ) -> Self {
        rows.into_iter().for_each(|row| self.push(row));
        self
    }
}
