<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:pipp="http://pajhome.org.uk/web/pipp/xml-namespace" extension-element-prefixes="pipp">
  <xsl:import href="pipp-core.xsl"/>
  <xsl:output method="html" encoding="UTF-8"/>

  <xsl:template match="/pipp/body">
    <html lang="en">
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title><xsl:value-of select="pipp:import('title')"/> · My site</title>
        <link rel="stylesheet" href="/style.css"/>
      </head>
      <body>
        <header>
          <a href="/">My site</a>
          <xsl:value-of select="pipp:map-view('/menu.xsl')" disable-output-escaping="yes"/>
        </header>
        <main><xsl:apply-templates/></main>
        <footer>Built with Pagekiln.</footer>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
