//! Tantivy, set up as one would for docs: BM25 over names, paths and text, with stems and without
//! stop words, in one segment in memory.

use ferrodex_core::Library;
use tantivy::collector::TopDocs;
use tantivy::query::{Query, QueryParser};
use tantivy::schema::{Field, IndexRecordOption, Schema, TextFieldIndexing, TextOptions, Value};
use tantivy::snippet::SnippetGenerator;
use tantivy::tokenizer::{
    Language, LowerCaser, SimpleTokenizer, Stemmer, StopWordFilter, TextAnalyzer,
};
use tantivy::{DocAddress, Index, Searcher, TantivyDocument};

use crate::{ROWS, Result};

const ANALYZER: &str = "english";
const WRITER_MEMORY: usize = 500 << 20;

pub struct Peer {
    searcher: Searcher,
    parser: QueryParser,
    name: Field,
    text: Field,
}

impl Peer {
    pub fn new(library: &Library) -> Result<Self> {
        let indexing = TextFieldIndexing::default()
            .set_tokenizer(ANALYZER)
            .set_index_option(IndexRecordOption::WithFreqsAndPositions);
        let options = TextOptions::default().set_indexing_options(indexing).set_stored();
        let mut schema = Schema::builder();
        let fields = ["path", "name", "text"].map(|it| schema.add_text_field(it, options.clone()));
        let index = Index::create_in_ram(schema.build());
        let analyzer = TextAnalyzer::builder(SimpleTokenizer::default())
            .filter(LowerCaser)
            .filter(StopWordFilter::new(Language::English).ok_or("no stop words")?)
            .filter(Stemmer::new(Language::English));
        index.tokenizers().register(ANALYZER, analyzer.build());

        let mut writer = index.writer_with_num_threads(1, WRITER_MEMORY)?;
        for texts in library.bundles().iter().flat_map(|bundle| bundle.indexed_texts()) {
            let mut document = TantivyDocument::new();
            for (field, text) in fields.into_iter().zip(texts) {
                document.add_text(field, text);
            }
            writer.add_document(document)?;
        }
        writer.commit()?;

        let [_, name, text] = fields;
        let mut parser = QueryParser::for_index(&index, fields.to_vec());
        parser.set_field_boost(name, 2.0);
        Ok(Self { searcher: index.reader()?.searcher(), parser, name, text })
    }

    /// The best rows, each as its name and the passage that matched.
    pub fn rows(&self, query: &str) -> Result<Vec<(String, String)>> {
        let query = self.parse(query);
        let snippets = SnippetGenerator::create(&self.searcher, &*query, self.text)?;
        let mut rows = Vec::new();
        for address in self.best(&*query)? {
            let document: TantivyDocument = self.searcher.doc(address)?;
            let name = document.get_first(self.name).and_then(|name| name.as_str());
            let snippet = snippets.snippet_from_doc(&document);
            rows.push((name.unwrap_or_default().to_owned(), snippet.fragment().to_owned()));
        }
        Ok(rows)
    }

    /// The best rows, with nothing to show of them.
    pub fn numbers(&self, query: &str) -> Result<Vec<DocAddress>> {
        self.best(&*self.parse(query))
    }

    /// Punctuation would be its query syntax.
    fn parse(&self, query: &str) -> Box<dyn Query> {
        self.parser.parse_query_lenient(&query.replace(|it: char| !it.is_alphanumeric(), " ")).0
    }

    fn best(&self, query: &dyn Query) -> Result<Vec<DocAddress>> {
        let best = self.searcher.search(query, &TopDocs::with_limit(ROWS).order_by_score())?;
        Ok(best.into_iter().map(|(_, address)| address).collect())
    }
}
