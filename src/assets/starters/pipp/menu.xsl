<!-- Runs over the site map, and lists the children of the top page. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/>

  <xsl:template match="/">
    <nav>
      <xsl:for-each select="page/children/page">
        <a href="{exports/link}"><xsl:value-of select="exports/title"/></a>
      </xsl:for-each>
    </nav>
  </xsl:template>
</xsl:stylesheet>
